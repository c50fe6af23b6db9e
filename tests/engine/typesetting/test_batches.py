from engine.language.languages import find_language
from engine.language.text import literal
from engine.typesetting.batches import WrittenBooklet, print_batches
from engine.typesetting.document import Booklet, PageSetup, Paragraph
from engine.typesetting.images import ImageStore
from engine.typesetting.typst.writer import TypstWriter


def test_a_documents_last_batch_does_not_wait_for_the_other_documents(tmp_path):
    setup = PageSetup(language=find_language("en"), title="Exam")
    keys, sheets = (TypstWriter(setup, ImageStore([tmp_path])) for _ in range(2))
    booklet = Booklet((Paragraph(literal("Words")),), ())

    def written(writer, *, last=False):
        return WrittenBooklet(writer, writer.booklet(booklet), lambda: booklet, last)

    batches = print_batches([written(sheets), written(keys, last=True), written(sheets)], "typst", tmp_path)
    assert [(batch.writer, len(batch.booklets), batch.last) for batch in batches] == [
        (keys, 1, True),
        (sheets, 2, False),
    ]
