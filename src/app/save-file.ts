export function saveFile(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A tree's name as the start of a file's: "iris.txt" gives "iris". */
export function stemOf(name: string): string {
  return name.replace(/(\.espalier)?\.\w{1,8}(\.gz)?$/, '') || 'tree';
}
