using System.Buffers;
using System.Text;

namespace TransducerGen.Generator.Tests;

public class MemorySafetyTests
{
    [Fact]
    [Trait("Covers", "Vectors")]
    public void No_access_falls_outside_spans_that_touch_protected_pages()
    {
        var random = Seeds.For(20);
        using GuardedPage source = new(), target = new();

        foreach (var transducer in TestCompiler.Compile([.. LoopDefinitions.All, .. Repository.ExampleNames.Select(Examples.JobOf)]))
        {
            for (var length = 0; length <= 300; length++)
            {
                var text = RandomInputs.Text(transducer.Job.Machine, random, length);
                RunAgainstGuards(transducer.Utf16, [.. text], source, target);
                RunAgainstGuards(transducer.Utf8, Encoding.UTF8.GetBytes(text)[..length], source, target);
            }
        }
    }

    private static void RunAgainstGuards<T>(SpanMembers<T> members, T[] text, GuardedPage source, GuardedPage target)
        where T : unmanaged
    {
        var roomy = new T[members.MaxLength(text.Length)];
        var status = members.ToSpan(text, roomy, out var needed);
        foreach (var atEnd in new[] { false, true })
        {
            var input = source.Take<T>(text.Length, atEnd);
            text.CopyTo(input);
            foreach (var room in new[] { needed, needed + 31, needed + 300, text.Length, Math.Max(0, needed - 1) })
            {
                var destination = target.Take<T>(room, atEnd);
                var fits = room >= needed;
                Assert.Equal(fits ? status : OperationStatus.DestinationTooSmall, members.ToSpan(input, destination, out var written));
                Assert.True(destination[..written].SequenceEqual(roomy.AsSpan(0, fits ? needed : 0)));
            }
        }
    }
}
