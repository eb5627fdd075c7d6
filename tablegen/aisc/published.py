"""The sample of published values that ships with the package."""

from pathlib import Path

SAMPLE = Path(__file__).parent / "data" / "manual-sample.csv"
CREDIT = (
    "The published values are from the AISC Steel Construction Manual, most as transcribed in "
    "axaltamirano/steel-design (MIT), and were re-keyed by a model. A last-digit slip is possible: "
    "call no cell an erratum on this evidence alone."
)
