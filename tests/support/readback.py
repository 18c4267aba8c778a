"""Read the outputs back with other people's readers: the kernel's XCAF for STEP, and trimesh for GLB."""

import json
import os
import shutil
import struct
from pathlib import Path
from typing import NamedTuple

import cadquery as cq
import pytest
import trimesh
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.Quantity import Quantity_Color
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorTool, XCAFDoc_ColorType, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

ROOT = Path(__file__).parents[2]
SHARED = Path(os.environ.get("ICEBELT_TEST_DATA", ROOT.parent / "shared"))


class Part(NamedTuple):
    name: str
    shape: cq.Shape
    colour: str

    @property
    def area(self):
        return area(self.shape)


def area(shape):
    """By adaptive integration: the default one is out by a per cent on a large spline."""
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(shape.wrapped, properties, 1e-5)
    return properties.Mass()


def _name(label):
    attribute = TDataStd_Name()
    label.FindAttribute(TDataStd_Name.GetID_s(), attribute)
    return attribute.Get().ToExtString()


def read_step(path):
    """The assembly's name, and its parts by area code."""
    document, reader = TDocStd_Document(TCollection_ExtendedString("XmlOcaf")), STEPCAFControl_Reader()
    reader.ReadFile(str(path))
    assert reader.Transfer(document)
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    roots, components = TDF_LabelSequence(), TDF_LabelSequence()
    shapes.GetFreeShapes(roots)
    assert roots.Length() == 1
    XCAFDoc_ShapeTool.GetComponents_s(roots.First(), components)
    parts = {}
    for component in components:
        label, colour = TDF_Label(), Quantity_Color()
        XCAFDoc_ShapeTool.GetReferredShape_s(component, label)
        shape = cq.Shape.cast(XCAFDoc_ShapeTool.GetShape_s(component))
        assert XCAFDoc_ColorTool.GetColor_s(label, XCAFDoc_ColorType.XCAFDoc_ColorSurf, colour)
        text = Quantity_Color.ColorToHex_s(colour).ToCString().lower()
        parts[_name(label).split()[0]] = Part(_name(label), shape, text)
    return _name(roots.First()), parts


def read_glb(path):
    """The surfaces as trimesh meshes by area code, and the file's JSON."""
    data = Path(path).read_bytes()
    document = json.loads(data[20 : 20 + struct.unpack_from("<I", data, 12)[0]])
    scene = trimesh.load_scene(path, process=False)
    parts = {node.split()[0]: scene.geometry[scene.graph[node][1]] for node in scene.graph.nodes_geometry}
    return {code: part for code, part in parts.items() if isinstance(part, trimesh.Trimesh)}, document


def needs(present, what):
    """Skip a test for want of something, except in CI, which has everything."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


def program(*names):
    """The first that is found, in ICEBELT_TEST_PROGRAMS before the PATH."""
    folders = (os.environ.get("ICEBELT_TEST_PROGRAMS"), None)
    found = next(
        filter(None, (shutil.which(name, path=folder) for folder in folders for name in names)), None
    )
    needs(found, names[0])
    return found
