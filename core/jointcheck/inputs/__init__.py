"""Reading joint files, projects and schedules."""
