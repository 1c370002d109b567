from keypeg.cli.main import main

main()
