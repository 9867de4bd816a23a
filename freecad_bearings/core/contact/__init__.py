"""The inside of a bearing, after ISO/TS 16281."""
