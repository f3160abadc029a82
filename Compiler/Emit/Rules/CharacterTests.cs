using TransducerGen.Compiler.Planning.Rules;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>Spells the conditions that look at the text around <c>at</c>.</summary>
internal sealed class CharacterTests(RuleConstants constants)
{
    public static bool IsAscii(CodePointSet set) => set.IsEmpty || set.Max < 128;

    /// <summary>
    /// Conditions of which one is true unless a row of ASCII characters comes next. Going left, the first moves to its start.
    /// </summary>
    public IEnumerable<string> RowFails(IReadOnlyList<CodePointSet> sets, bool backwards)
    {
        yield return backwards ? $"(at -= {sets.Count}) < 0"
            : sets.Count == 1 ? "matches.EndsAt(at, length)"
            : $"matches.EndsWithin({sets.Count}, at, length)";
        for (var next = 0; next < sets.Count;)
        {
            // Three that are left over are compared together with the one before them.
            var (start, count, test) = new (int Start, int Count)[] { (next, 4), (next - 1, 4), (next, 2) }
                .Where(block => block.Start >= 0 && block.Start + block.Count <= sets.Count)
                .Select(block => (block.Start, block.Count, Test: Literal([.. sets.Skip(block.Start).Take(block.Count)], block.Start)))
                .FirstOrDefault(block => block.Test is not null);
            yield return test is null ? Unit(sets[next], Offset(next), isMember: false) : "!" + test;
            next = test is null ? next + 1 : start + count;
        }
    }

    /// <summary>
    /// A condition that is true if a member comes next, and an expression for the offset after it. It may use <c>next</c>.
    /// </summary>
    public (string Condition, string After) Member(CodePointSet set) => IsAscii(set)
        ? ($"!matches.EndsAt(at, length) && {Unit(set, "at", isMember: true)}", "at + 1")
        : ($"(next = {constants.Set(set)}.Past({MatcherMethod.Text})) >= 0", "next");

    /// <summary>A condition that is true of a UTF-16 code unit if it is in a member.</summary>
    public string MayBeIn(RoughSet set, string unit)
    {
        var ascii = Test(set.OnlyAscii.ToSet(), unit, isMember: true);
        return set.HasAboveAscii ? $"({ascii} || {unit} >= 128)" : ascii;
    }

    public string Fails(Assertion assertion)
    {
        var (kind, set, isNegated) = assertion;
        var (isAll, others) = (set == CodePointSet.All, set.Complement());
        var holds = kind switch
        {
            AssertionKind.LastLineEnd => "matches.LastLineEndsAt(ref input, at, length)",
            AssertionKind.Boundary => $"{constants.Set(set)}.BordersAt({MatcherMethod.Text})",
            AssertionKind.Ahead when isAll => "!matches.EndsAt(at, length)",
            AssertionKind.Ahead when IsAscii(set) || IsAscii(others) => $"!matches.EndsAt(at, length) && {ByUnit("at")}",
            AssertionKind.Ahead => $"{constants.Set(set)}.Past({MatcherMethod.Text}) >= 0",
            _ when isAll => "at > 0",
            _ when IsAscii(set) || IsAscii(others) => $"at > 0 && {ByUnit("at - 1")}",
            _ => $"{constants.Set(set)}.Before(ref input, at, ref matches) >= 0",
        };
        return isNegated ? holds : kind is AssertionKind.LastLineEnd or AssertionKind.Boundary ? "!" + holds : $"!({holds})";

        string ByUnit(string offset) => IsAscii(set) ? Unit(set, offset, isMember: true) : Unit(others, offset, isMember: false);
    }

    private static string Offset(int ahead) => ahead == 0 ? "at" : $"at + {ahead}";

    private static bool IsAnyCase(CodePointSet set) =>
        set.Ranges is [{ First: >= 'A' and <= 'Z' } upper, var lower]
            && upper.First == upper.Last
            && lower == new CodePointRange(upper.First + 0x20, upper.First + 0x20);

    private static string? Literal(List<CodePointSet> sets, int ahead)
    {
        var method = sets.TrueForAll(set => set.Count == 1) ? "Is"
            : sets.TrueForAll(set => IsAnyCase(set) || (set.Count == 1 && !char.IsLetter((char)set.Min))) ? "IsInAnyCase"
            : null;
        return method is null
            ? null
            : $"Literal.{method}(ref input, {Offset(ahead)}, {string.Join(", ", sets.Select(set => CSharpText.Value(set.Max)))})";
    }

    private string Unit(CodePointSet set, string offset, bool isMember) => Test(set, $"Units.At(ref input, {offset})", isMember);

    private string Test(CodePointSet set, string unit, bool isMember)
    {
        var equals = isMember ? "==" : "!=";
        return set.Ranges switch
        {
            [var only] when only.First == only.Last => $"{unit} {equals} {CSharpText.Value(only.First)}",
            [var (first, last)] =>
                $"(uint)({unit} - {CSharpText.Value(first)}) {(isMember ? "<=" : ">")} "
                + $"{CSharpText.Value(last)} - {CSharpText.Value(first)}",
            _ when IsAnyCase(set) => $"({unit} | 0x20) {equals} {CSharpText.Value(set.Max)}",
            _ => $"{(isMember ? "" : "!")}{constants.Set(set)}.HoldsAscii({unit})",
        };
    }
}
