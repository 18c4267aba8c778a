"""What `icebelt equipment` and `icebelt flood` share: a rule applied to a hull at her summer load line."""
