"""Reads a ParaView collection with VTK itself, and prints what it finds as JSON."""
import json
import os
import sys

from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
from vtkmodules.vtkIOXMLParser import vtkXMLDataParser


def tuples(array):
    return [array.GetTuple(k) for k in range(array.GetNumberOfTuples())]


def arrays(data):
    return {data.GetArrayName(k): tuples(data.GetArray(k)) for k in range(data.GetNumberOfArrays())}


def read(path):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    sizes = vtkCellSizeFilter()
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid = reader.GetOutput()
    return {
        "points": tuples(grid.GetPoints().GetData()),
        "pointArrays": arrays(grid.GetPointData()),
        "cellArrays": arrays(sizes.GetOutput().GetCellData()),
        "fieldArrays": arrays(grid.GetFieldData()),
        "vectors": grid.GetPointData().GetVectors().GetName(),
    }


# The reader of collections belongs to ParaView, and rests on this parser.
parser = vtkXMLDataParser()
parser.SetFileName(sys.argv[1])
parser.Parse()
collection = parser.GetRootElement().FindNestedElementWithName("Collection")
entries = [collection.GetNestedElement(k) for k in range(collection.GetNumberOfNestedElements())]
entries.sort(key=lambda entry: float(entry.GetAttribute("timestep")))
folder = os.path.dirname(sys.argv[1])
json.dump([read(os.path.join(folder, entry.GetAttribute("file"))) for entry in entries], sys.stdout)
