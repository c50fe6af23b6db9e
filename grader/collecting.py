"""`scan`: from pictures of answer pages to the exam's store of readings."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from engine.errors import KolokvijumError, listed
from engine.files.staging import refusal
from engine.progress import Reporter
from engine.workers import mapped, workers_for
from generator.record.model import Record
from generator.record.sheet_fields import plan_of, sheet_fields
from generator.record.storage import read_record
from grader.grading import review_scans
from grader.papers.acceptance import Papers
from grader.papers.intake import Reader, Taken
from grader.papers.store import ANSWERS_FILE, DECIDED, DRAFT, PAGES, SCANS, has_scans
from grader.papers.waiting import read_bookmark
from grader.reading import OVERRIDES_FILE
from grader.scanning.files import PageSource, list_pages

_SHEETS_TO_A_PAGE = 8  # a page takes as long to read as so many sheets take to deal


@dataclass(frozen=True)
class Scanned:
    """What `scan` did.

    It counts the answer pages that it `read`, those `known` from before, the sheets' `other` pages and the
    `blank` ones. It names the pages `unplaced`, `foreign` to this exam or `damaged`, the sheets scanned
    `twice`, and the students whose pages are `missing` or `incomplete`. The last counts are of all the
    folder's readings by state, and of the pages that wait as a whole.
    """

    read: int
    known: int
    other: int
    blank: int
    unplaced: tuple[str, ...]
    foreign: tuple[str, ...]
    damaged: tuple[str, ...]
    twice: tuple[str, ...]
    missing: tuple[str, ...]
    incomplete: tuple[str, ...]
    accepted: int
    waiting: int
    confirmed: int
    pages_waiting: int
    answers: Path
    warnings: tuple[str, ...] = ()


def reader_for(folder: Path, record: Record) -> Reader:
    exam = plan_of(record, folder).exam
    fields = {variant.variant: sheet_fields(record, variant) for variant in record.variants}
    return Reader(folder.absolute(), exam, fields, tuple(record.students))


def scan(folder: Path, files: Sequence[Path], reporter: Reporter) -> Scanned:
    """Add the pages in `files` to the exam in `folder`. Each is stored as soon as it is read."""
    record = read_record(folder)
    reader, (sources, damaged) = reader_for(folder, record), _sources(folder, files)
    if not sources and not damaged:
        cure = "Name PDF, TIFF, JPEG, PNG or HEIC files, or folders that hold them."
        raise KolokvijumError(listed([str(file) for file in files]), "there is nothing to scan", cure)
    if has_scans(folder) and (folder / OVERRIDES_FILE).exists() and not read_bookmark(folder):
        review_scans(folder, record, reporter.warn)  # to note which pictures it has settled
    taken: list[tuple[PageSource, Taken]] = []
    advance = reporter.task("Reading pages", len(sources))
    try:
        (pages := folder / SCANS / PAGES).mkdir(parents=True, exist_ok=True)
        for draft in list(pages.glob(f"{DRAFT}*")):
            draft.unlink()
        with (
            workers_for(len(sources) * _SHEETS_TO_A_PAGE, Reader.__module__),
            closing(mapped(reader.take, sources)) as results,
        ):
            for result in results:
                taken.append(result)
                advance(1)
    except OSError as error:
        raise refusal(error, folder / SCANS) from error
    papers, rows = review_scans(folder, record, reporter.warn)
    names = defaultdict(list)
    for source, each in taken:
        names[each.page].append(str(source))
    if pale := [names[page.id][0] for page in papers.pages if page.black_and_white and page.id in names]:
        reporter.warn(
            f"Scanned in black and white, which drops pale ink: {listed(pale, most=5)}. No empty field "
            "of these pages counts until a person has seen it. Scan them again in grey or colour."
        )
    kinds, states = Counter(each.kind for _, each in taken), Counter(row.state for row in rows)
    unplaced, foreign, broken = (
        tuple(each.message for _, each in taken if each.kind == kind)
        for kind in ("unplaced", "foreign", "damaged")
    )
    claimed = {*papers.written, *(student for each in papers.undecided for student in each.students[:1])}
    return Scanned(
        *(kinds["read"], kinds["known"], kinds["other"], kinds["blank"]),
        *(unplaced, foreign, (*damaged, *broken)),
        tuple(_twice(papers, names)),
        tuple(student for student in record.students if student not in claimed),
        tuple(_incomplete(papers)),
        *(states["accepted"], states["waiting"], states["confirmed"]),
        sum(not each.page.plain for each in papers.undecided),
        folder / SCANS / ANSWERS_FILE,
        tuple(reporter.warnings),
    )


def _sources(folder: Path, files: Sequence[Path]) -> tuple[list[PageSource], list[str]]:
    """The originals may lie in `scans/` too, and the store's own files are not among them."""
    store = (folder / SCANS).resolve()

    def is_original(path: Path) -> bool:
        path = path.resolve()
        is_table = path.parent == store and path.match("answers*.csv")
        return not is_table and path.parent not in (store / PAGES, store / DECIDED)

    sources, damaged = list_pages(files)
    return (
        [source for source in sources if is_original(source.path)],
        [str(each) for each in damaged if is_original(Path(each.place))],
    )


def _twice(papers: Papers, names: dict[str, list[str]]) -> Iterator[str]:
    """Photocopies share their code, so a page is known by its student too."""
    claims = [
        (paper.student, page) for paper in papers.papers for each in paper.pictures.values() for page in each
    ]
    claims += [("".join(each.students[:1]), each.page) for each in papers.undecided if each.page.fields]
    alike = defaultdict(list)
    for student, page in claims:
        alike[student or page.id, student, page.sheet, page.number].append(page)
    for (_, student, code, number), pages in alike.items():
        sources = [name for page in pages for name in names.get(page.id, [f"{page.source} (earlier)"])]
        if len(sources) > 1 and any(page.id in names for page in pages):
            whose = f" of {student}" * bool(student)
            yield f"sheet {papers.sheets[code].label}{whose}, answer page {number}: {'; '.join(sources)}"


def _incomplete(papers: Papers) -> Iterator[str]:
    for paper in papers.papers:
        count = sheet_fields(papers.record, paper.sheet)[-1].page
        if lacking := [str(number) for number in range(1, count + 1) if number not in paper.pictures]:
            yield f"{paper.student} (answer page {', '.join(lacking)})"
