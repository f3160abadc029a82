using System.Buffers;
using System.Text;
using TransducerGen.Compiler.Planning;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Generator.Tests.Harness;

/// <summary>Checks every overload of a compiled transducer against the reference interpreter.</summary>
internal static class Agreement
{
    public static void Check(Transducer transducer, string input, Random random)
    {
        CheckUtf16(transducer, input, [RandomReads(random, input.Length)]);
        CheckUtf8(transducer, Encoding.UTF8.GetBytes(input), [RandomReads(random, input.Length)]);
    }

    public static Func<int, int> RandomReads(Random random, int inputLength)
    {
        var longest = random.Next(2) == 0 ? 4 : inputLength + 2;
        return _ => random.Next(1, longest);
    }

    /// <summary>One cut at each position, and last all cuts at once.</summary>
    public static IEnumerable<Func<int, int>> EveryCut(int length) =>
        Enumerable.Range(1, length).Select(cut => new Func<int, int>(offset => offset < cut ? cut - offset : int.MaxValue)).Append(_ => 1);

    public static void CheckUtf16(Transducer transducer, string input, IEnumerable<Func<int, int>> reads) =>
        InContext(transducer, input, () =>
        {
            var (output, rejectedAt, _) = DefinitionInterpreter.Run(transducer.Job.Definition, input);
            var expected = new Expected<char>(output?.ToCharArray(), ExactPosition(transducer, rejectedAt));
            CheckSpans(transducer.Utf16, [.. input], expected);
            expected.Check(() => [.. transducer.FromSpan(input)]);
            expected.Check(() => [.. transducer.FromString(input)]);
            Assert.Equal(output is not null, transducer.Try(input, out var tried));
            Assert.Equal(output, tried);
            if (output == input)
            {
                Assert.Same(input, transducer.FromString(input));
            }

            foreach (var readLength in reads)
            {
                using var writer = new StringWriter();
                expected.Check(() =>
                {
                    transducer.FromReader(new CutReader(input, readLength), writer);
                    return [.. writer.ToString()];
                });
            }
        });

    public static void CheckUtf8(Transducer transducer, byte[] input, IEnumerable<Func<int, int>> reads) =>
        InContext(transducer, Convert.ToHexString(input), () =>
        {
            var (output, rejectedAt) = DefinitionInterpreter.RunUtf8(transducer.Job.Definition, input);
            var expected = new Expected<byte>(output, ExactPosition(transducer, rejectedAt));
            CheckSpans(transducer.Utf8, input, expected);

            // Streams treat byte-order marks specially, which has tests of its own.
            foreach (var readLength in input is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] ? [] : reads)
            {
                using var written = new MemoryStream();
                expected.Check(() =>
                {
                    transducer.FromStream(new CutStream(input, readLength), written);
                    return written.ToArray();
                });
            }
        });

    // Elsewhere it is a best effort.
    private static int? ExactPosition(Transducer transducer, int position) => transducer.Job switch
    {
        { Definition: { Kind: DefinitionKind.Sst, IsPlain: true } } => position,
        { Definition.Rules.ReadsCodeUnits: false, Backend: Backend.Auto } => position,
        _ => null,
    };

    private static void CheckSpans<T>(SpanMembers<T> members, T[] input, Expected<T> expected)
    {
        var most = members.MaxLength(input.Length);
        var needed = expected.Output?.Length ?? input.Length;
        Assert.True(expected.Output is null || needed <= most, $"The maximum length {most} is less than {needed}.");
        foreach (var room in new[] { needed + 400, needed, needed - 1, needed / 2, 0 }.Where(room => room >= 0))
        {
            var buffer = new T[room + 64];
            var status = members.ToSpan(input, buffer.AsSpan(0, room), out var written);
            var expectedStatus = expected.Output is null ? OperationStatus.InvalidData
                : room < needed ? OperationStatus.DestinationTooSmall
                : OperationStatus.Done;
            Assert.Equal(expectedStatus, status);
            AssertSame(status == OperationStatus.Done ? expected.Output! : [], buffer[..written]);
            AssertSame(new T[64], buffer[room..]);
        }

        var writer = new ArrayBufferWriter<T>(1 + (input.Length % 3 * input.Length));
        expected.Check(() =>
        {
            members.ToWriter(input, writer);
            return writer.WrittenSpan.ToArray();
        });
        Assert.Equal(expected.Output?.Length ?? 0, writer.WrittenCount);
    }

    // Assert.Equal words a difference well, but is slow to find that there is none.
    private static void AssertSame<T>(T[] expected, T[] actual)
    {
        if (!expected.AsSpan().SequenceEqual(actual))
        {
            Assert.Equal(expected, actual);
        }
    }

    private static void InContext(Transducer transducer, string input, Action check)
    {
        try
        {
            check();
        }
        catch (Exception failure)
        {
            throw new InvalidOperationException(
                $"On {Core.Syntax.SourceSpelling.OfString(input[..Math.Min(input.Length, 2000)])}, {transducer.Job}", failure);
        }
    }

    private sealed record Expected<T>(T[]? Output, int? RejectedAt)
    {
        public void Check(Func<T[]> transform)
        {
            if (Output is not null)
            {
                AssertSame(Output, transform());
                return;
            }

            // By name, as the exception may come from another build of the runtime.
            var rejection = Assert.ThrowsAny<FormatException>(transform);
            var position = (long)rejection.GetType().GetProperty(nameof(TransducerException.Position))!.GetValue(rejection)!;
            Assert.Equal(RejectedAt ?? position, position);
        }
    }
}
