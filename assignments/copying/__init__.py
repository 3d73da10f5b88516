"""What students' answers share that is rare in their class. Nothing here is stored or affects a score."""
