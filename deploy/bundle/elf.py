"""What a program or shared library asks of the dynamic loader, and two ways to make it ask less."""
import io
from pathlib import Path
from typing import Any, Iterator

from elftools.elf.elffile import ELFFile

Version = tuple[int, ...]


class Binary:
    """An ELF file. Each edit overwrites entries of a table in place, and moves nothing."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._elf = ELFFile(io.BytesIO(path.read_bytes()))

    def needed(self) -> list[str]:
        return [tag.needed for tag in self._section(".dynamic").iter_tags("DT_NEEDED")]

    def exported(self, only_functions: bool = False) -> set[str]:
        return {symbol.name for symbol in self._section(".dynsym").iter_symbols()
                if symbol["st_shndx"] != "SHN_UNDEF"
                and (symbol["st_info"].type == "STT_FUNC" or not only_functions)}

    def glibc(self) -> Version:
        """The oldest glibc that can load this file."""
        return max((version for version, _, _ in self._glibc_needs()), default=())

    def detach(self, library: str, defines: set[str]) -> None:
        """Stops needing a library. What it defines becomes null, and must never be used."""
        symbols, dynamic = self._section(".dynsym"), self._section(".dynamic")
        for number, symbol in enumerate(symbols.iter_symbols()):
            if symbol["st_shndx"] == "SHN_UNDEF" and symbol.name in defines:
                symbol["st_info"].bind = "STB_WEAK"
                self._write(symbols["sh_offset"] + number * symbols["sh_entsize"],
                            self._elf.structs.Elf_Sym.build(symbol.entry))
        table, size = dynamic.data(), dynamic["sh_entsize"]
        kept = b"".join(table[number * size:(number + 1) * size]
                        for number, tag in enumerate(dynamic.iter_tags())
                        if getattr(tag, "needed", None) != library)
        self._write(dynamic["sh_offset"], kept.ljust(len(table), b"\0"))
        self._save()

    def spare_glibc(self, supplied: set[str]) -> None:
        """Stops needing the versions of glibc whose only symbols here come from elsewhere."""
        symbols = self._section(".dynsym").iter_symbols()
        numbers = self._section(".gnu.version").iter_symbols()
        wanted = {number["ndx"] for symbol, number in zip(symbols, numbers)
                  if symbol.name not in supplied}
        needs = list(self._glibc_needs())
        for _, need, offset in needs:
            if need.vna_other not in wanted:
                oldest = min((other for other in needs if other[1].file == need.file),
                             key=lambda other: other[0])[1]
                need.vna_name, need.vna_hash = oldest.vna_name, oldest.vna_hash
                self._write(offset, self._elf.structs.Elf_Vernaux.build(need))
        self._save()

    def _glibc_needs(self) -> Iterator[tuple[Version, Any, int]]:
        """Each version of glibc that is asked for, its entry, and where that is in the file."""
        section = self._section(".gnu.version_r")
        start = section["sh_offset"]
        for file, needs in section.iter_versions():
            offset = start + file["vn_aux"]
            for need in needs:
                if need.name.startswith("GLIBC_"):
                    need.entry.file = file.name
                    yield glibc_version(need.name), need.entry, offset
                offset += need["vna_next"]
            start += file["vn_next"]

    def _section(self, name: str) -> Any:
        return self._elf.get_section_by_name(name)

    def _write(self, offset: int, data: bytes) -> None:
        self._elf.stream.seek(offset)
        self._elf.stream.write(data)

    def _save(self) -> None:
        self.path.write_bytes(self._elf.stream.getvalue())
        self._elf = ELFFile(self._elf.stream)


def glibc_version(name: str) -> Version:
    number = "2.36" if name == "GLIBC_ABI_DT_RELR" else name.removeprefix("GLIBC_")
    return tuple(map(int, number.split("."))) if number[0].isdigit() else ()
