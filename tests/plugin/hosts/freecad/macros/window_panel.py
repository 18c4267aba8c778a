"""From a selected hull to a saved document, by the toolbar and the panel alone."""

import os

import FreeCADGui
from clicking import (
    answering_with,
    choose,
    close_panel,
    dismiss,
    field,
    finish,
    open_panel,
    press,
    type_in,
    wait,
)
from looking import HERE, areas, colours, new_hull, reopened


def main(seen):
    document, hull = new_hull()
    FreeCADGui.activateWorkbench("IcebeltWorkbench")
    open_panel((hull, "Face3"))  # as a click in the 3D view selects it
    seen["classes"] = [field("ice_class").itemText(i) for i in range(1, field("ice_class").count())]
    choose("ice_class", "PC6")
    type_in("uiwl_m", "3 m")
    type_in("liwl_m", "4.125 m")
    field("assess").click()
    finish()
    seen["refusal"] = dismiss()

    type_in("uiwl_m", "600 cm")
    choose("area", "B ")
    field("spacing_m_given").click()
    type_in("spacing_m", "350 mm")
    choose("area", "Mi ")
    seen["inherited_spacing"] = field("spacing_m").property("rawValue"), field("spacing_m").isEnabled()
    field("assess").click()
    wait(lambda: field("step").text().startswith("Reading"))
    field("cancel").click()
    home = HERE.joinpath(os.environ["TMPDIR"])
    wait(lambda: not list(home.glob("icebelt-*")))
    seen["cancelled"] = [obj.Name for obj in document.Objects], dismiss(), field("assess") is not None

    field("assess").click()
    seen["steps"] = finish()
    assert not (message := dismiss()), message
    group = document.IceBelt
    seen["outcome"] = field("outcome").text()
    close_panel()
    seen["areas"], seen["colours"] = areas(group), colours(document.Objects)
    FreeCADGui.runCommand("Std_Undo")
    seen["undone"] = [(obj.Name, obj.ViewObject.Visibility) for obj in document.Objects]
    FreeCADGui.runCommand("Std_Redo")
    seen["redone_colours"] = colours(document.Objects)
    answering_with(HERE / "annotated", lambda: press("ExportStep"))

    document = reopened(document, "panel.FCStd")
    group = document.IceBelt
    seen["reopened"], seen["reopened_colours"] = areas(group), colours(document.Objects)
    open_panel(group.Group[0])
    choose("area", "B ")
    seen["stored"] = [
        field("ice_class").currentText(),
        *(field(name).property("rawValue") for name in ("uiwl_m", "liwl_m", "spacing_m")),
    ]
    close_panel()
