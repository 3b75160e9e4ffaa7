// Reading characters and lines from any stream.
#include <internal/stream.h>

int fgetc(FILE *stream) {
  if (stream->has_put_back) {
    stream->has_put_back = 0;
    return stream->put_back;
  }
  int c = stream->read ? stream->read(stream) : EOF;
  // The LF of a CR LF whose CR has already ended a line for fgets.
  if (c == '\n' && stream->flags & STREAM_AFTER_RETURN) c = stream->read(stream);
  stream->flags &= ~STREAM_AFTER_RETURN;
  if (c == EOF) stream->flags |= STREAM_ENDED;
  return c;
}

int getc(FILE *stream) { return fgetc(stream); }

int ungetc(int c, FILE *stream) {
  if (c == EOF || stream->has_put_back) return EOF;
  stream->has_put_back = 1;
  stream->flags &= ~STREAM_ENDED;
  return stream->put_back = c;
}

char *fgets(char *line, int size, FILE *stream) {
  if (size < 1) return NULL;
  int length = 0, c = 0;
  while (length < size - 1 && c != '\n' && (c = fgetc(stream)) != EOF) {
    if (c == '\r') {
      stream->flags |= STREAM_AFTER_RETURN;
      c = '\n';
    }
    line[length++] = c;
  }
  if (c == EOF && length == 0) return NULL;
  line[length] = 0;
  return line;
}

size_t fread(void *items, size_t size, size_t count, FILE *stream) {
  unsigned char *bytes = items;
  size_t done = 0;
  for (int c; done < size * count && (c = fgetc(stream)) != EOF;) bytes[done++] = c;
  return size ? done / size : 0;
}

int feof(FILE *stream) { return (stream->flags & STREAM_ENDED) != 0; }
int ferror(FILE *stream) { return (stream->flags & STREAM_FAILED) != 0; }
void clearerr(FILE *stream) { stream->flags &= ~(STREAM_ENDED | STREAM_FAILED); }
