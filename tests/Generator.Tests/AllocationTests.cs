using System.Buffers;
using System.Text;
using TransducerGen.Compiler.Planning;

namespace TransducerGen.Generator.Tests;

// Alone, because a collection that another test causes can trim the array pool.
[Collection(nameof(AllocationTests))]
[CollectionDefinition(nameof(AllocationTests), DisableParallelization = true)]
public class AllocationTests
{
    private static readonly int[] Lengths = [10, 50_000];

    [Theory]
    [MemberData(nameof(Examples.WithEveryBackend), MemberType = typeof(Examples))]
    public void Span_and_writer_overloads_allocate_nothing(string name, Backend backend)
    {
        var transducer = Examples.Get(name, backend);

        foreach (var input in Lengths.Select(length => Examples.LongInput(name, length)))
        {
            AssertNoAllocation(transducer.Utf16, [.. input], [.. input, '\u0001']);
            AssertNoAllocation<byte>(transducer.Utf8, Encoding.UTF8.GetBytes(input), [.. Encoding.UTF8.GetBytes(input), 0xFF]);
        }
    }

    [Theory]
    [MemberData(nameof(Examples.WithEveryBackend), MemberType = typeof(Examples))]
    public void String_overload_allocates_only_the_result(string name, Backend backend)
    {
        var (transducer, input) = (Examples.Get(name, backend), Examples.LongInput(name, 5_000));
        var result = transducer.FromString(input);

        var oneString = result == input || result == "" ? 0 : Allocated(() => GC.KeepAlive(new string('x', result.Length)));

        Assert.Equal(oneString, Allocated(() => transducer.FromString(input)));
    }

    [Theory]
    [MemberData(nameof(Examples.WithEveryBackend), MemberType = typeof(Examples))]
    public void A_warm_run_allocates_nothing(string name, Backend backend) =>
        AssertWritesAllocateNothing(Examples.Get(name, backend).Instance, Examples.LongInput(name, 10_000));

    [Fact]
    public void A_warm_run_of_rules_allocates_nothing()
    {
        foreach (var transducer in TestCompiler.Compile(RuleJobs.All))
        {
            AssertWritesAllocateNothing(transducer.Instance, RuleJobs.Text(transducer.Job, Seeds.For(152), 5_000));
        }
    }

    [Fact]
    public void Writes_to_a_warm_writer_or_stream_allocate_nothing()
    {
        var transducer = Examples.Get("AutoLink").Instance;
        using var writer = transducer.CreateWriter(TextWriter.Null);
        using var stream = transducer.CreateWriteStream(Stream.Null);

        Assert.Equal(0, Allocated(() => writer.Write("see <a.org> and <b")));
        Assert.Equal(0, Allocated(() => stream.Write("see <a.org> and <b"u8)));
    }

    [Theory]
    [MemberData(nameof(Examples.Names), MemberType = typeof(Examples))]
    public void TwoWay_code_rents_no_scratch(string name)
    {
        var (transducer, input) = (Examples.Get(name, Backend.TwoWay), Examples.LongInput(name, 200_000));
        var exact = new char[transducer.FromString(input).Length];
        using var pool = new PoolWatcher();

        Assert.Equal(OperationStatus.Done, transducer.Utf16.ToSpan(input, exact, out _));

        Assert.Equal(0, pool.Rented);
        Assert.DoesNotContain("Ropes", transducer.Job.Generate());
    }

    [Fact]
    public void Stages_and_calls_allocate_nothing()
    {
        var stages = RandomChains.AllStages
            .Where(stage => !stage.Contains("Strict") && !stage.Contains("otherwise") && !stage.Contains("state In"));
        var transducer = TestCompiler.Compile(Job.Of(new RandomChain([.. stages.Skip(7)]).Text));

        foreach (var input in ((int[])[1, 200]).Select(count => string.Concat(Enumerable.Repeat("ab 1 é%41#41;", count))))
        {
            AssertNoAllocation(transducer.Utf16, [.. input], [.. input, '<']);
            AssertNoAllocation<byte>(transducer.Utf8, Encoding.UTF8.GetBytes(input), [.. Encoding.UTF8.GetBytes(input), 0xFF]);
        }
    }

    [Fact]
    public void Matchers_and_the_rule_interpreter_allocate_only_the_result()
    {
        var random = Seeds.For(23);
        foreach (var transducer in RuleJobs.Compiled.Value.Concat(RuleJobs.Interpreted.Value))
        {
            foreach (var input in ((int[])[10, 3_000]).Select(length => RuleJobs.Text(transducer.Job, random, length)))
            {
                AssertNoAllocation<char>(transducer.Utf16, [.. input], [.. input]);
                AssertNoAllocation<byte>(transducer.Utf8, Encoding.UTF8.GetBytes(input), [0xFF]);
                var result = transducer.FromString(input);
                var oneString = result == input ? 0 : Allocated(() => GC.KeepAlive(new string('x', result.Length)));
                Assert.InRange(Allocated(() => transducer.FromString(input)), 0, oneString);
            }
        }
    }

    private static void AssertWritesAllocateNothing(TextTransducer transducer, string input)
    {
        using var utf16 = transducer.StartUtf16();
        using var utf8 = transducer.WithMaxHeldLength(1 << 20).StartUtf8();
        AssertWritesAllocateNothing(utf16, [.. input]);
        AssertWritesAllocateNothing(utf8, Encoding.UTF8.GetBytes(input));
        Assert.Equal(0, Allocated(() => transducer.GetOutputLength(input)));
    }

    private static void AssertWritesAllocateNothing<T>(TransducerRun<T> run, T[] input)
        where T : unmanaged
    {
        var output = new ArrayBufferWriter<T>();
        Assert.Equal(0, Allocated(() =>
        {
            output.ResetWrittenCount();
            run.Reset();
            for (int start = 0, count = 1; start < input.Length; start += count, count = count * 3 % 1001)
            {
                run.Write(input.AsSpan(start, Math.Min(count, input.Length - start)), output);
            }

            run.Complete(output);
        }));
    }

    private static void AssertNoAllocation<T>(SpanMembers<T> members, T[] input, T[] perhapsRejected)
    {
        var writer = new ArrayBufferWriter<T>();
        members.ToWriter(input, writer);
        var exact = new T[writer.WrittenCount];
        var status = OperationStatus.InvalidData;

        Assert.Equal(0, Allocated(() =>
        {
            members.ToSpan(input, exact.AsSpan(0, exact.Length / 2), out _);
            members.ToSpan(perhapsRejected, exact, out _);
            status = members.ToSpan(input, exact, out _);
            writer.ResetWrittenCount();
            members.ToWriter(input, writer);
        }));
        Assert.Equal(OperationStatus.Done, status);
    }

    // The least of a few calls, as a collection that another test causes can trim the pool or disturb the count.
    private static long Allocated(Action action)
    {
        action();
        var least = long.MaxValue;
        for (var call = 0; call < 4 && least > 0; call++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            action();
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        return least;
    }
}
