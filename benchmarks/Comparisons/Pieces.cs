using System.Buffers;
using System.Text;

namespace TransducerGen.Benchmarks;

/// <summary>Runs that get their input in writes: long ones against the span overload, and short ones against only copying them.</summary>
internal static class Pieces
{
    private const int LongBytes = 4096;
    private const int ShortLength = 4;

    private static readonly (Type Host, string File)[] Jobs =
    [
        (typeof(Examples.HtmlEscape), Corpus.English), (typeof(Examples.AccessLog), Corpus.Log),
        (typeof(Examples.CsvColumns), Corpus.Airports),
        (typeof(Patterns.CollapseWhitespace), Corpus.English), (typeof(Patterns.IsoDateToDayFirst), Corpus.Weather),
        (typeof(Patterns.StripTags), Corpus.Html), (typeof(Patterns.RedactEmails), Corpus.English),
    ];

    public static IEnumerable<Comparison> Compare(Corpus corpus)
    {
        foreach (var (host, file) in Jobs)
        {
            var (transducer, input) = (Hosts.Instance(host), corpus.Whole(file));
            var (chars, bytes) = (input.Texts[0].ToCharArray(), Encoding.UTF8.GetBytes(input.Texts[0]));
            var longChars = Writes("writes", transducer.StartUtf16(), chars, LongBytes / sizeof(char), units => new string(units));
            var longBytes = Writes("UTF-8 writes", transducer.StartUtf8(), bytes, LongBytes, Encoding.UTF8.GetString);
            yield return new("writes of 4 KB", host.Name, input, longChars, Contender.OfSpans("span", input, Hosts.ToSpan<char>(host)));
            yield return new("writes of 4 KB", host.Name, input, longBytes, Contender.OfUtf8("span", input, Hosts.ToSpan<byte>(host)));
        }

        foreach (var (host, file) in Jobs)
        {
            var (transducer, (start, startChars)) = (Hosts.Instance(host), Start(corpus.Whole(file)));
            var shortChars = Writes("writes", transducer.StartUtf16(), startChars, ShortLength, units => new string(units));
            yield return new("writes of 4 characters", host.Name, start, shortChars, Copies(startChars, transducer));
        }
    }

    // Whole lines, and few enough that a round of short writes is not much longer than any other.
    private static (Input, char[]) Start(Input input)
    {
        var lines = input.Texts[0][..(input.Texts[0].IndexOf('\n', 40_000) + 1)];
        return (new($"the start of {input.Name}", [lines]), lines.ToCharArray());
    }

    private static Contender Writes<T>(string name, TransducerRun<T> run, T[] text, int length, Func<T[], string> decode)
        where T : unmanaged
    {
        var output = new ArrayBufferWriter<T>(2 * text.Length);
        return new(name, WriteAll, () =>
        {
            WriteAll();
            return [decode(output.WrittenSpan.ToArray())];
        });

        void WriteAll()
        {
            output.ResetWrittenCount();
            run.Reset();
            for (var start = 0; start < text.Length; start += length)
            {
                run.Write(text.AsSpan(start, Math.Min(length, text.Length - start)), output);
            }

            run.Complete(output);
        }
    }

    // It does not do the job, so the result that the writes are checked against is that of one call.
    private static Contender Copies(char[] text, TextTransducer transducer)
    {
        var output = new ArrayBufferWriter<char>(2 * text.Length);
        return new("copying", CopyAll, () => [transducer.Transform(text)]);

        void CopyAll()
        {
            output.ResetWrittenCount();
            for (var start = 0; start < text.Length; start += ShortLength)
            {
                output.Write(text.AsSpan(start, Math.Min(ShortLength, text.Length - start)));
            }
        }
    }
}
