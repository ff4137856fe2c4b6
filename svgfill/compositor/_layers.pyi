"""Operations on whole layers. They have only a C interface."""
