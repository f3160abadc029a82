using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning.Rules;

/// <summary>A rule that puts nothing, or one ASCII character, for each member of a set or for each run of them.</summary>
/// <param name="Wide">UTF-16 units above ASCII that need no look-up: all of them are members, or none is.</param>
internal sealed record SievePlan(CodePointSet Members, string Replacement, bool ByRuns, CodePointRange Wide);

/// <summary>Tells which rules the runtime's Sieve can apply.</summary>
internal static class SievePlanner
{
    // The range round this letter has the other accented ones, and for most sets whole alphabets too.
    private const char CommonWideLetter = 'é';

    private const int FirstSurrogate = 0xD800;

    /// <param name="root">The simplified pattern, in which a set that is deleted is a loop.</param>
    public static SievePlan? Plan(RuleSet rules, PatternNode root)
    {
        var replacement = rules switch
        {
            { Otherwise: null, Rules: [{ Replacement.IsEmpty: true }] } => "",
            { Otherwise: null, Rules: [{ Replacement.Items: [LiteralItem { Text: [< '\u0080'] text }] }] } => text,
            _ => null,
        };
        return replacement is null ? null : Simplifier.PartsOf(root) switch
        {
            [SetNode { Set: var set }, RuleEndNode] => new(set, replacement, ByRuns: false, WideRange(set, byRuns: false)),
            [LoopNode { Body: SetNode { Set: var set }, Min: 1, Max: null, IsLazy: false }, RuleEndNode] =>
                new(set, replacement, ByRuns: true, WideRange(set, byRuns: true)),
            _ => null,
        };
    }

    private static CodePointRange WideRange(CodePointSet members, bool byRuns)
    {
        var areMembers = members.Contains(CommonWideLetter);
        var alike = (areMembers ? members : members.Complement()).Except(CodePointSet.Ascii).Ranges
            .First(range => range is { First: <= CommonWideLetter, Last: >= CommonWideLetter });

        // A character of several units is decided only if all are alike, and it does not matter how many it has.
        var decidesAll = alike is { First: 128, Last: CodePointSet.MaxCodePoint } && (byRuns || !areMembers);
        return new(alike.First, decidesAll ? char.MaxValue : Math.Min(alike.Last, FirstSurrogate - 1));
    }
}
