def test_few_pegs_reports_its_bound(cli):
    report = cli("run", "mm:2x9", "--breaker", "few-pegs-memory1", "--all", "--json").json
    assert [report[key] for key in ("games", "solved", "worst", "bound")] == [81, 81, 6, 6]


def test_block_size_and_sample_count_can_be_set(cli):
    command = ["run", "onemax:200", "--breaker", "sampling-memory2", "--json"]
    default, chosen = cli(*command).json, cli(*command, "--set", "block=2").json
    assert default["solved"] == chosen["solved"] == 1
    assert chosen["mean"] > default["mean"]
    assert cli(*command, "--set", "block=6", "--set", "samples=40").refused("too few pegs")
