"""Long work in the background: one job at a time for each exam, which any tab can watch or cancel."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass, field

from flask import Blueprint, current_app, g, render_template, request
from werkzeug import Response

import kolokvijum
from engine.language.text import Text
from kolokvijum.web.errors import REFUSALS
from kolokvijum.web.language import back, notify

blueprint = Blueprint("jobs", __name__)

_GRACE_SECONDS = 10
_PATIENCE_SECONDS = 3
BUSY = Text("Other work is still going on here. Wait for it or cancel it, and try again.")
# The API names its tasks in English, for the terminal.
TASKS = {
    "Drawing variants": Text("Drawing the numbers"),
    "Typesetting sheets": Text("Typesetting the sheets"),
    "Typesetting keys": Text("Typesetting the keys"),
    "Typesetting feedback": Text("Typesetting the feedback"),
    "Auditing problems": Text("Checking the problems"),
    "Finding each sheet": Text("Finding each student's pages"),
    "Reading pages": Text("Reading the pages"),
    "Marking": Text("Marking the answers"),
}


@dataclass
class Job:
    """`state` is running, done, failed or cancelled. The work may leave a `result` for its screen."""

    title: Text
    screen: str
    then: str
    state: str = "running"
    tasks: dict[str, kolokvijum.Progress] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    message: Text | None = None
    error: Exception | None = None
    result: object = None
    cancelling: bool = False
    ended: threading.Event = field(default_factory=threading.Event)

    def progress(self, now: kolokvijum.Progress) -> None:
        if self.cancelling:
            raise kolokvijum.CancelledError
        self.tasks = {**self.tasks, now.task: now}  # a new one, since a page may be reading the old

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    @property
    def step(self) -> kolokvijum.Progress | None:
        """The first task that is not finished."""
        return next((task for task in self.tasks.values() if task.done < task.total), None)

    def run(self, work: "Work") -> None:
        try:
            self.message, self.state = work(self), "done"
        except kolokvijum.CancelledError:
            self.state = "cancelled"
        except Exception as error:
            if not isinstance(error, (*REFUSALS, OSError)):
                logging.getLogger("kolokvijum").exception("The work in the background failed.")
            self.error, self.state = error, "failed"
        finally:
            self.ended.set()


Work = Callable[[Job], Text | None]


class Jobs:
    """The latest job of each exam, by its name. That of the list of exams has the empty name."""

    def __init__(self) -> None:
        self.latest: dict[str, Job] = {}
        self._lock = threading.Lock()

    def start(self, name: str, job: Job, work: Work) -> bool:
        with self._lock:
            if name in self.latest and self.latest[name].state == "running":
                return False
            self.latest[name] = job
        threading.Thread(target=job.run, args=[work], daemon=True).start()
        return True

    def dismiss(self, name: str) -> None:
        with self._lock:
            if name in self.latest and self.latest[name].state != "running":
                del self.latest[name]

    def cancel_all(self) -> None:
        for job in list(self.latest.values()):
            job.cancelling = True
        for job in list(self.latest.values()):
            job.ended.wait(_GRACE_SECONDS)


def _jobs() -> Jobs:
    jobs: Jobs = current_app.extensions["jobs"]
    return jobs


def _name() -> str:
    return str(g.exam.name) if g.get("exam") else ""


@blueprint.app_template_global()
def current_job() -> Job | None:
    return _jobs().latest.get(_name())


def is_busy() -> bool:
    """Whether a job is running, which keeps the exam's folder locked."""
    return (job := current_job()) is not None and job.state == "running"


@blueprint.app_template_global()
def task_name(job: Job) -> Text | None:
    return TASKS.get(step.task) if (step := job.step) else None


def start(title: Text, work: Work, then: str = "") -> Response:
    """Start the work, and return to the page that asked for it. That goes on to `then` if all ends well.

    The work runs outside the request, and returns what the page is to say of it.
    """
    if not _jobs().start(_name(), Job(title, request.blueprint or "", then), work):
        notify(BUSY, "warning busy")
    return back()


def done_at_once(title: Text, work: Work) -> bool:
    """Start the work, unless it was just cancelled, and say whether it is over within a few seconds."""
    earlier, job = current_job(), Job(title, request.blueprint or "", "")
    if earlier and earlier.title == title and earlier.state == "cancelled":
        return False
    if not _jobs().start(_name(), job, work) or not job.ended.wait(_PATIENCE_SECONDS):
        return False
    # Work that was over so soon is not worth a notice, and must not hide what the last job said.
    _jobs().dismiss(_name())
    if earlier and earlier.title != title:
        _jobs().latest.setdefault(_name(), earlier)
    if job.error:
        raise job.error
    return True


@blueprint.get("/job")
@blueprint.get("/exams/<exam>/job")
def show() -> str:
    return render_template("job.html")


@blueprint.post("/job")
@blueprint.post("/exams/<exam>/job")
def end() -> Response:
    """Cancel the job, or put away what it said."""
    if "cancel" not in request.form:
        _jobs().dismiss(_name())
    elif job := current_job():
        job.cancelling = True
    return back()
