using System.Buffers;
using System.Text;
using TransducerGen.Compiler.Planning;

namespace TransducerGen.Generator.Tests;

public class MemorySafetyTests
{
    [Fact]
    [Trait("Covers", "Vectors")]
    public void No_access_falls_outside_spans_that_touch_protected_pages()
    {
        var random = Seeds.For(20);
        using GuardedPage source = new(), target = new();
        var current = TestCompiler.Compile(
            [.. LoopDefinitions.All, .. LoopDefinitions.FromTables, .. Repository.ExampleNames.Select(Examples.JobOf)]);

        foreach (var transducer in current.Concat(ReleasedCode.Compile()))
        {
            for (var length = 0; length <= 300; length++)
            {
                var text = RandomInputs.Text(transducer.Job.Machine, random, length);
                RunAgainstGuards(transducer.Utf16, [.. text], source, target);
                RunAgainstGuards(transducer.Utf8, Encoding.UTF8.GetBytes(text)[..length], source, target);
            }
        }
    }

    [Fact]
    [Trait("Covers", "Vectors")]
    public void No_access_of_a_matcher_falls_outside_spans_that_touch_protected_pages() =>
        RunRulesAgainstGuards(RuleJobs.Compiled.Value, longest: 200);

    [Fact]
    [Trait("Covers", "Vectors")]
    public void No_access_of_a_sieve_falls_outside_them()
    {
        var random = Seeds.For(23);
        using GuardedPage source = new(), target = new();
        foreach (var transducer in SieveJobs.Compiled.Value)
        {
            foreach (var length in Enumerable.Range(0, 20).Concat(Enumerable.Range(1500, 10)))
            {
                var text = SieveJobs.Text(random, length);
                RunAgainstGuards(transducer.Utf16, [.. text], source, target);
                RunAgainstGuards(transducer.Utf8, Encoding.UTF8.GetBytes(text)[^length..], source, target);
            }
        }
    }

    [Fact]
    public void No_access_of_the_rule_interpreter_falls_outside_them() => RunRulesAgainstGuards(RuleJobs.Interpreted.Value, longest: 40);

    [Fact]
    public void No_access_of_a_matcher_falls_outside_the_spans_while_another_thread_changes_the_input()
    {
        using GuardedPage source = new(), target = new();
        foreach (var transducer in RuleJobs.Compiled.Value.Where((_, index) => index % 3 == 0))
        {
            var units = RuleJobs.Text(transducer.Job, Seeds.For(22), 12);
            RunOnChangingInput<byte>(transducer.Utf8, [.. Encoding.UTF8.GetBytes(units), 0xE4, 0x80], source, target);
            RunOnChangingInput(transducer.Utf16, [.. units, '\uD83D', '\uDE00'], source, target);
        }
    }

    [Fact]
    [Trait("Covers", "Vectors")]
    public void No_access_falls_outside_the_spans_while_another_thread_changes_the_input()
    {
        string[] more =
        [
            "state S { [-_]; any { emit it }; end -> accept }",
            "state S { '-' { emit percent(it) } -> T; any -> T; end -> accept }; state T { any -> S; end -> accept }; allow periodic",
        ];
        using GuardedPage source = new(), target = new();

        foreach (var transducer in TestCompiler.Compile([.. more.Select(Job.Of), .. LoopDefinitions.All]))
        {
            RunOnChangingInput<byte>(transducer.Utf8, [.. "-a,"u8, 0xE4], source, target);
            RunOnChangingInput(transducer.Utf16, [.. "-a,中\uD83D"], source, target);
        }
    }

    // The same fault without a race: the output ends where the input begins, so each store changes what was just read.
    [Fact]
    [Trait("Covers", "Vectors")]
    public void A_table_of_replacements_writes_nothing_before_its_output_when_deleted_characters_change()
    {
        var deletion = new CompilerServices.Expansion<byte>(new("-", inverted: false), "-", "");
        byte[] memory = [.. "!.......--aaaaaaa........"u8];

        deletion.Apply(ref memory[8], position: 0, length: 9, ref memory[1], written: 0, capacity: 24);

        Assert.Equal((byte)'!', memory[0]);
    }

    [Fact]
    public void Arrays_go_back_to_the_pool_without_the_text()
    {
        const char Secret = '\uA66E';
        var input = new StringBuilder().Insert(0, $"{Secret}{Secret} <{Secret}>,\n", 3_000).ToString();
        var jobs = new[] { Examples.JobOf("HtmlEscape"), Examples.JobOf("Reverse") with { Backend = Backend.Copyless } };

        foreach (var transducer in TestCompiler.Compile([.. jobs, Job.Of("rewrite; replace \"[^\\n]+,\" with \"*\"")]))
        {
            AssertLeavesNothing(() => transducer.FromString(input));
            AssertLeavesNothing(() => transducer.Utf16.ToSpan(input, new char[10], out _));
            AssertLeavesNothing(() => transducer.Utf16.ToWriter(input, new ArrayBufferWriter<char>(1)));
            AssertLeavesNothing(() => transducer.FromReader(new StringReader(input), TextWriter.Null));
        }

        // A thread gets back the last array of each size that it returned. A new one could hold anything, so clean ones are put
        // there first.
        static void AssertLeavesNothing(Action transform)
        {
            int[] sizes = [.. Enumerable.Range(4, 16).Select(power => 1 << power)];
            Array.ForEach([.. sizes, .. sizes, .. sizes], size => ArrayPool<char>.Shared.Return(new char[size]));
            transform();
            Assert.All(sizes, size => Assert.False(ArrayPool<char>.Shared.Rent(size).Contains(Secret)));
        }
    }

    private static void RunRulesAgainstGuards(IReadOnlyList<Transducer> transducers, int longest)
    {
        var random = Seeds.For(21);
        using GuardedPage source = new(), target = new();
        foreach (var transducer in transducers)
        {
            for (var length = 0; length <= longest; length++)
            {
                var text = RuleJobs.Text(transducer.Job, random, length);
                RunAgainstGuards(transducer.Utf16, [.. text], source, target);
                RunAgainstGuards(transducer.Utf8, Encoding.UTF8.GetBytes(text)[^length..], source, target);
            }
        }
    }

    private static void RunOnChangingInput<T>(SpanMembers<T> members, T[] units, GuardedPage source, GuardedPage target)
        where T : unmanaged
    {
        const int Rounds = 4_000;
        foreach (var length in new[] { 41, 203 })
        {
            var (changes, isDone) = (0, false);
            var changer = new Thread(() =>
            {
                for (var turn = 0; !Volatile.Read(ref isDone); Volatile.Write(ref changes, ++turn))
                {
                    source.Take<T>(length, atEnd: true).Fill(units[turn % 2 == 0 ? 0 : turn / 2 % units.Length]);
                }
            });
            changer.Start();
            SpinWait.SpinUntil(() => Volatile.Read(ref changes) > 0);
            for (var round = 0; round < Rounds; round++)
            {
                var destination = target.Take<T>(round % (2 * length), atEnd: round % 3 == 0);
                members.ToSpan(source.Take<T>(length, atEnd: true), destination, out var written);
                Assert.InRange(written, 0, destination.Length);
            }

            Volatile.Write(ref isDone, true);
            changer.Join();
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
