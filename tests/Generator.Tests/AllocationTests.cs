using System.Buffers;
using System.Text;
using TransducerGen.Compiler;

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
        var stages = RandomChains.AllStages.Where(stage => !stage.Contains("Strict") && !stage.Contains("otherwise") && !stage.Contains("state In"));
        var transducer = TestCompiler.Compile(Job.Of(new RandomChain([.. stages.Skip(7)]).Text));

        foreach (var input in new[] { 1, 200 }.Select(count => string.Concat(Enumerable.Repeat("ab 1 é%41#41;", count))))
        {
            AssertNoAllocation(transducer.Utf16, [.. input], [.. input, '<']);
            AssertNoAllocation<byte>(transducer.Utf8, Encoding.UTF8.GetBytes(input), [.. Encoding.UTF8.GetBytes(input), 0xFF]);
        }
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

    private static long Allocated(Action action)
    {
        action();
        action();
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
