"""Single-plate shear connections, by Manual Part 10. Start at rate.py."""
