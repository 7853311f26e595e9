"""refrain.fmp against the paper's definitions, and against results of libfmp and of the SM Toolbox."""

import inspect

import numpy as np
import pytest
from support import data

import refrain
from refrain import fmp


def random_ssm(frames, seed):
    values = np.random.default_rng(seed).random((frames, frames))
    return fmp.normalization_properties_ssm(np.where(values < 0.4, -2, values))


def best_score(columns, row=0, column=None):
    """Tries every family. With `column`, a path goes through that cell."""
    rows, length = columns.shape
    if row >= rows or (column or 0) >= length:
        return 0 if column is None else -np.inf
    if column is None:
        return max(best_score(columns, row + 1), best_score(columns, row, 0))
    onward = [(row + 1, None)] if column == length - 1 else [(row + 1, column + 1), (row + 2, column + 1),
                                                             (row + 1, column + 2)]
    return columns[row, column] + max(best_score(columns, *cell) for cell in onward)


def test_the_arguments_have_libfmps_names():
    assert {name: list(inspect.signature(getattr(fmp, name)).parameters) for name in fmp.__all__} == {
        "normalization_properties_ssm": ["S"], "compute_induced_segment_family_coverage": ["path_family"],
        "compute_accumulated_score_matrix": ["S_seg"], "compute_optimal_path_family": ["D"],
        "compute_fitness": ["path_family", "score", "N"], "compute_fitness_scape_plot": ["S"], "seg_max_sp": ["SP"],
        "check_segment": ["seg", "S"]}


@pytest.mark.parametrize("seed", range(3))
def test_the_steps_find_the_best_family_and_agree_with_the_plots(seed):
    S = random_ssm(10, seed)
    plots = fmp.compute_fitness_scape_plot(S)
    assert [(plot.shape, plot.dtype) for plot in plots] == [((10, 10), np.float64)] * 5
    for first, last in zip(*np.triu_indices(10)):
        columns = S[:, first:last + 1]
        D, score = fmp.compute_accumulated_score_matrix(columns)
        paths = fmp.compute_optimal_path_family(D)
        assert D.shape == (10, last - first + 2)
        assert score == pytest.approx(best_score(columns), abs=1e-12)
        assert score == pytest.approx(sum(columns[cell] for path in paths for cell in path), abs=1e-12)
        measures = fmp.compute_fitness(paths, score, 10)[:5]
        assert measures == pytest.approx([plot[last - first, first] for plot in plots], abs=1e-5)
    assert not np.triu(np.flipud(plots[1]), 1).any()


def test_a_path_cannot_skip_the_first_column():
    D, score = fmp.compute_accumulated_score_matrix([[-2, -2], [-2, 1]])
    assert score == 0 and fmp.compute_optimal_path_family(D) == []
    assert fmp.compute_fitness([], score, 2) == (0, 0, 0, 0, 0, 0)


def test_a_family_by_hand():
    family = [np.array([[2, 0], [3, 1], [5, 2]]), [(7, 0), (8, 2)]]
    segments, coverage = fmp.compute_induced_segment_family_coverage(family)
    assert segments.tolist() == [[2, 5], [7, 8]] and coverage == 6
    assert fmp.compute_fitness(family, 4, 15) == pytest.approx((0.2, 4, 0.2, 6, 0.2, 5))
    assert fmp.seg_max_sp([[0, 0, 0], [1, 1, 0], [1, 0, 0]]) == [0, 1]


def test_normalising_copies_and_warns():
    S = np.full((3, 3), 2.0)
    with pytest.warns(refrain.RefrainWarning, match="above 1"):
        assert np.array_equal(fmp.normalization_properties_ssm(S), 2 - np.eye(3))
    assert (S == 2).all()


def test_any_accumulated_matrix_can_be_traced():
    for seed in range(50):
        for path in fmp.compute_optimal_path_family(np.random.default_rng(seed).normal(size=(5, 9))):
            assert all(0 <= row < 5 and 0 <= column < 8 for row, column in path)


@pytest.mark.parametrize("call, cause", [
    (lambda: fmp.compute_accumulated_score_matrix([[1, np.nan]]), "NaN in row 0, column 1"),
    (lambda: fmp.compute_accumulated_score_matrix(np.ones((4, 0))), "empty"),
    (lambda: fmp.compute_optimal_path_family(np.ones((4, 1))), "elevator"),
    (lambda: fmp.compute_fitness_scape_plot(np.ones((4, 5))), "square"),
    (lambda: fmp.compute_fitness_scape_plot(np.full((4, 4), np.nan)), "NaN"),
    (lambda: fmp.check_segment([2, 4], np.eye(4)), "0 to 3")])
def test_bad_input(call, cause):
    with pytest.raises(refrain.Error, match=cause):
        call()


@pytest.mark.parametrize("name, best", [("brahms", [352, 395]), ("fishin", [26, 46]), ("smtoolbox", [145, 204])])
def test_the_reference_plots(name, best, capsys):
    S, expected = np.load(data(f"reference/{name}-ssm.npy")), np.load(data(f"reference/{name}-fitness.npy"))
    plot = fmp.compute_fitness_scape_plot(S)[0]
    assert fmp.seg_max_sp(plot) == best
    known = ~np.isnan(expected)  # The toolbox gives some segments no value.
    assert np.sum(np.abs(plot - expected)[known] > 1e-5) <= 1  # Two families may differ by less than a millionth.
    assert len(fmp.check_segment(best, S)) > 1
    assert f"Fitness: {np.nanmax(expected):.6f}"[:-1] in capsys.readouterr().out
