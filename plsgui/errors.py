"""The error that bad input raises, in every layer."""


class InputError(ValueError):
    """Something the user can put right: what is wrong, then what to do about it.

    Both sentences must make sense in the window, on the command line and in Python. `flag` names
    the command-line option that applies the remedy, where there is one.
    """

    def __init__(self, cause: str, remedy: str = "", flag: str = "") -> None:
        super().__init__(cause, remedy, flag)
        self.cause = cause
        self.remedy = remedy
        self.flag = flag

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}".strip()
