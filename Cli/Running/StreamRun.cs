using System.Text;

namespace TransducerGen.Cli.Running;

/// <summary>Feeds one input to a transducer, and says where in it anything went wrong.</summary>
/// <param name="name">What messages call the input.</param>
internal sealed class StreamRun(string name, Stream source, Encoding? named, TextWriter messages, bool showProgress)
{
    /// <returns>False if the input is rejected.</returns>
    /// <exception cref="InvalidDataException">The input is not text in its encoding.</exception>
    public bool Through(Action<Stream, Stream> transform, Stream output)
    {
        var progress = new Progress(showProgress ? messages : TextWriter.Null, source.CanSeek ? source.Length : 0, TimeProvider.System);
        var (utf8, encoding) = InputEncoding.Open(source, name, named, progress.Report);
        using var input = new WatchedInput(utf8);
        try
        {
            using (progress)
            {
                transform(input, output);
                output.Flush();
            }

            return true;
        }
        catch (TransducerException rejection)
        {
            messages.WriteLine($"{name}{input.Locate(rejection.Position) ?? ReadAgainTo(rejection.Position)}: error: {rejection.Message}");
            return false;
        }
        catch (DecoderFallbackException exception)
        {
            var (bytes, line) = (Convert.ToHexString(exception.BytesUnknown ?? []), input.Locate(input.BytesRead)?.LinesBefore + 1);
            throw new InvalidDataException(
                $"'{name}' is not valid {encoding.WebName}: the bytes {bytes}, at or soon after line {line}, are no character. "
                + "Repair the file, or name its true encoding with --encoding.");
        }
        finally
        {
            if (input.FirstIllFormed is { } place)
            {
                messages.WriteLine(
                    $"{name}{place}: warning: The input is not valid UTF-8 here. "
                    + "Guards and functions see each such byte as U+FFFD, and 'it' copies it. "
                    + "If the input is in a legacy code page, name it, as in --encoding windows-1252.");
            }
        }
    }

    // A two-way machine can reject far behind what was last read.
    private LineCounter? ReadAgainTo(long offset)
    {
        if (!source.CanSeek)
        {
            return null;
        }

        source.Position = 0;
        using var input = new WatchedInput(InputEncoding.Open(source, name, named, _ => { }).Utf8);
        var block = new byte[64 * 1024];
        for (var more = true; more && input.BytesRead <= offset;)
        {
            more = input.Read(block) > 0;
        }

        return input.Locate(offset);
    }
}
