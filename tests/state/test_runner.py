import threading

import pytest

from plsgui.progress import report
from plsgui.state.runner import Runner


@pytest.fixture
def seen():
    return []


def make(seen, **options):
    return Runner(lambda error: seen.append(type(error)), **options)


def test_a_superseded_job_is_never_delivered_even_if_it_ends(qtbot, seen):
    runner, begun, release = make(seen), threading.Event(), threading.Event()
    runner.start("old", lambda: (begun.set(), release.wait(10), "old")[-1], seen.append)
    assert begun.wait(10)
    runner.start("new", lambda: "new", seen.append)
    release.set()
    qtbot.waitUntil(lambda: not runner.busy)
    runner.close()
    assert seen == ["new"]


def test_a_job_that_ended_but_was_cancelled_before_delivery_is_dropped(qtbot, seen):
    runner = make(seen)
    runner.start("job", lambda: "late", seen.append)
    runner._thread.submit(lambda: None).result()
    runner.cancel()
    qtbot.wait(20)
    runner.close()
    assert seen == []


def test_queued_jobs_all_run_in_turn_and_failures_are_reported(qtbot, seen):
    runner = make(seen, queue=True)
    for work in (lambda: 1, lambda: 1 / 0, lambda: 3):
        runner.start("job", work, seen.append)
    qtbot.waitUntil(lambda: not runner.busy)
    runner.close()
    assert seen == [1, ZeroDivisionError, 3]


def test_work_is_off_the_gui_thread_and_its_callback_on_it(qtbot, seen):
    runner = make(seen)

    def work():
        report("Stage", 1, 2)
        return threading.current_thread()

    runner.start("job", work, lambda worker: seen.extend([worker, threading.current_thread()]))
    qtbot.waitUntil(lambda: not runner.busy)
    runner.close()
    assert seen[0] is not threading.main_thread()
    assert seen[1] is threading.main_thread()
