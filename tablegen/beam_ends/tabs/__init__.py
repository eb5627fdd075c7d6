"""Single-plate shear connections, whole: bolts, plate, beam, weld and support. Start at rate.py.

A load is rows of px, py and m: the axial force, which pulls; the shear, upward; an end moment.
"""
