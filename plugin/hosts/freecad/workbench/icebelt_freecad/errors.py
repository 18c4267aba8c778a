"""The one error that the workbench raises."""


class IcebeltError(Exception):
    """A run that cannot be made. The message, most often the engine's own, names the cause and the mend."""
