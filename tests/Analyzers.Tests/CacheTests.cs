using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Generator.Pipeline;

namespace TransducerGen.Analyzers.Tests;

public class CacheTests
{
    [Fact]
    public void The_least_recently_used_result_is_forgotten_first()
    {
        var cache = new RecentResults<char, int>(capacity: 2, (key, _) => key == 'H' ? 5 : 1);
        var computed = "";

        foreach (var key in "abacabHHb")
        {
            cache.Get(key, () => (computed += key).Length);
        }

        Assert.Equal("abcbHb", computed);
    }

    [Fact]
    public void A_definition_is_checked_once_for_each_limit_and_not_kept_if_cancelled()
    {
        var text = Definitions.Appending('§');
        var cancellation = TestContext.Current.CancellationToken;
        Assert.ThrowsAny<OperationCanceledException>(() => SharedChecks.Check(new SstSource(text), new(), new(canceled: true)));

        var first = SharedChecks.Check(new SstSource(text), new(), cancellation);

        Assert.Same(first, SharedChecks.Check(new SstSource(text), new(), cancellation));
        Assert.NotSame(first, SharedChecks.Check(new SstSource(text), new Limits(MaxStates: 50), cancellation));
    }
}
