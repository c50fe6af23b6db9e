import pytest

from engine.typesetting.batches import WrittenBooklet, _batches


class Typst:
    kind, opening, closing = "typst", "", ""


@pytest.mark.parametrize(("weight", "sizes"), [(1, [30, 30]), (0.6, [50, 10]), (15, [2] * 30)])
def test_a_batch_takes_fewer_booklets_the_more_memory_each_needs(tmp_path, weight, sizes):
    written = [WrittenBooklet(Typst, "x", None, weight=weight)] * 60
    assert [len(batch.booklets) for batch in _batches(written, tmp_path)] == sizes


@pytest.mark.parametrize(("weight", "sizes"), [(1, [5, 5, 2]), (0.5, [10, 2])])
def test_long_booklets_fill_a_batch_sooner(tmp_path, weight, sizes):
    written = [WrittenBooklet(Typst, "x" * 500_000, None, weight=weight)] * 12
    assert [len(batch.booklets) for batch in _batches(written, tmp_path)] == sizes
