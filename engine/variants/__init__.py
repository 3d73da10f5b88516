"""Problems that differ from student to student: making them at random, and telling them apart."""
