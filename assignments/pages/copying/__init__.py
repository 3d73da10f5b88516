"""The page on which staff see what students' answers have in common."""
