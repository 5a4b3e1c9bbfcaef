// For targets that CMake wants a source for, and that have none of their own.
