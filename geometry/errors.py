MULTIHULL = (
    "A multihull is not assessed, since the rules' bow and areas are those of one hull. For a guide, export "
    "one of its hulls alone, and give the whole ship's displacement as displacement_t."
)


class HullError(ValueError):
    """A hull that cannot be read or measured. The message names the cause and the mend."""
