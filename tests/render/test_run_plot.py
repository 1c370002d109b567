import pytest
from matplotlib.figure import Figure


@pytest.fixture
def drawn(cli, tmp_path, monkeypatch):
    figures = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: figures.append(figure))

    def call(*arguments):
        cli("run", *arguments, "--plot", tmp_path / "plot.png")
        return figures.pop().axes[0]

    return call


def test_one_size_is_a_histogram(drawn):
    axes = drawn("mastermind", "--all", "--breaker", "greedy-tree", "--set", "rule=minimax")
    bars = {round(bar.get_center()[0]): bar.get_height() for bar in axes.patches}
    assert bars == {1: 1, 2: 6, 3: 62, 4: 533, 5: 694}
    assert "mean 4.476, worst 5" in axes.get_legend().get_texts()[0].get_text()


def test_a_wide_spread_shares_bars_and_loses_no_game(drawn):
    axes = drawn("mm:1x200", "--all", "--breaker", "greedy-tree")
    assert [bar.get_height() for bar in axes.patches] == [5] * 40


def test_unsolved_games_are_named(drawn):
    axes = drawn("onemax:40", "--trials", 3, "--max-guesses", 1)
    assert "3 unsolved" in axes.get_legend().get_texts()[0].get_text()


def test_several_sizes_are_curves(drawn):
    axes = drawn("onemax:N", "--sizes", "20,40", "--breaker", "weighing")
    assert list(axes.lines[0].get_xdata()) == [20, 40] and not axes.patches
