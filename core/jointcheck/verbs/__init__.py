"""What a user can ask for, from files to results. The command line and the workbench call these."""
