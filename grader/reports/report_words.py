"""The fixed words of the class report, by the names that its template uses."""

from engine.language.text import Text
from grader.reports.class_figures import FEWEST_TO_CORRELATE

WORDS = {
    "title": Text("Class report"),
    "private": Text("For the instructor: it holds every student's name and marks."),
    "student": Text("Index number"),
    "name": Text("Name"),
    "variant": Text("Variant"),
    "status": Text("Status"),
    "part": Text("Part"),
    "parts": Text("Parts"),
    "quantity": Text("Quantity sought"),
    "answer": Text("Answer"),
    "key": Text("Right answer"),
    "verdict": Text("Verdict"),
    "verdicts": Text("Verdicts"),
    "points": Text("Points"),
    "total": Text("Total"),
    "percent": Text("Percent"),
    "grade": Text("Grade"),
    "note": Text("Note"),
    "reason": Text("Reason"),
    "review": Text("Review"),
    "handwriting": Text("The scanned handwriting"),
    "review_none": Text("Nothing waits for review."),
    "review_how": Text(
        "These earn no points until they are settled. Do what each reason says, and grade again."
    ),
    "late": Text("Left out by the deadline"),
    "notes": Text("Graded, with a note"),
    "missed": Text("Nearly everyone missed these parts"),
    "missed_flag": Text("nearly everyone missed it"),
    "missed_how": Text(
        "The fault may lie in the question. Check its wording, its unit, its key and its column in the "
        "answer file. A row of overrides.csv with * for the student sets the points of the whole class, "
        "and drop in place of the points takes the part out of the exam."
    ),
    "results": Text("Results"),
    "nobody": Text("No student's answers were graded."),
    "pass_rate": Text("Pass rate"),
    "sat": Text("Sat the exam"),
    "mean": Text("Mean points"),
    "median": Text("Median points"),
    "distribution": Text("Students by percent of the points, with the grade boundaries"),
    "from": Text("Lower bound"),
    "share": Text("Share"),
    "failing": Text("fail"),
    "difficulty": Text("Difficulty"),
    "earned": Text("points earned"),
    "discrimination": Text("Discrimination"),
    "mistakes": Text("Commonest diagnosed mistakes"),
    "parts_how": Text(
        "Difficulty is the share of a part's points that the class earned: the lower, the harder. "
        "Discrimination is the correlation between the part and the rest of the exam: near zero or below, "
        "the stronger students did no better on it. It needs {count} students. Answers under review "
        "count in neither.",
        count=FEWEST_TO_CORRELATE,
    ),
    "copying": Text("Papers worth comparing"),
    "copying_none": Text("No student's wrong answers match another sheet more closely than chance explains."),
    "copying_how": Text(
        "These students gave answers that are wrong for their own sheet but that fit another. That is a "
        "reason to look at the papers, not a finding: a mistyped row or a swapped sheet looks the same. "
        "No mark was changed."
    ),
    "source": Text("Compare with"),
    "students": Text("Students"),
    "students_how": Text("Choose a heading to sort, or a row to see its answers."),
    "search": Text("Search by id, name, variant or status"),
    "shown": Text("Shown: {shown} of {total}", shown="{shown}", total="{total}"),
    "show_all": Text("Show all"),
    "no_match": Text("No student matches."),
    "no_answers": Text("No answers of this student were graded."),
}
