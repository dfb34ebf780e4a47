// Linked into parley.cjs. Emscripten takes every file that it opens to be seekable, which fails on a pipe
// such as /dev/stdin.
Module.preRun = () => {
  const open = FS.open;
  FS.open = (...parameters) => {
    const stream = open(...parameters);
    stream.seekable = fs.fstatSync(stream.nfd).isFile();
    return stream;
  };
};
