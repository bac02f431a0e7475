.PHONY: dll

dll:
	ports/windows/build-dll $(if $(filter host,$(TARGET)),i686-pc-windows-gnu x86_64-pc-windows-gnu,$(TARGET))
