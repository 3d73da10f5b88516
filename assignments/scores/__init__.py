"""How attempts become points, under each student’s deadlines and limits."""
