using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Core.Patterns;

/// <summary>Rewrite rules that run in one pass. At each position, the first that matches wins.</summary>
/// <param name="ReadsCodeUnits">Whether the halves of a surrogate pair are two characters, and that can change a result.</param>
public sealed record RuleSet(IReadOnlyList<ParsedRule> Rules, bool ReadsCodeUnits = false)
{
    /// <summary>The runtime has room for the notes of one match with so many groups.</summary>
    public const int MostNotedGroups = 254;

    // By the limit on states, so that the answer never depends on who asked first. A string says which limit was passed.
    private static readonly ConditionalWeakTable<RuleSet, ConcurrentDictionary<int, object>> Lowered = new();

    /// <summary>For <c>otherwise reject</c>: what a character that is in no match gives. Null if it is copied.</summary>
    public RejectingCallee? Otherwise { get; init; }

    /// <summary>All that the replacements call, with repeats.</summary>
    public IEnumerable<Callee> Callees => Rules.SelectMany(rule => rule.Replacement.Calls).Select(call => call.Callee);

    /// <summary>The one-pass machine, which is built once. An ordinary build does not need it.</summary>
    /// <exception cref="LimitExceededException">It is too large.</exception>
    public LoweredRules LowerWithin(Limits limits, CancellationToken cancellation)
    {
        var outcome = Lowered.GetOrCreateValue(this).GetOrAdd(limits.MaxStates, _ =>
        {
            try
            {
                return RewriteCompiler.Lower(this, limits, cancellation);
            }
            catch (LimitExceededException exception)
            {
                return exception.Message;
            }
        });
        return outcome as LoweredRules ?? throw new LimitExceededException((string)outcome);
    }
}
