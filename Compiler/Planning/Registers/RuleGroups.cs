using TransducerGen.Core;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning;

/// <summary>The classes of one state that do the same thing.</summary>
internal sealed record RuleGroup<TTransition>(EquatableArray<int> Classes, TTransition Transition);

/// <summary>
/// Groups a state's classes by what they do. A literal that spells the one character of its guard becomes <c>it</c>,
/// so that <c>'a' { X += 'a' }</c> keeps X a piece of the input.
/// </summary>
internal static class RuleGroups
{
    public static EquatableArray<RuleGroup<StreamingTransition>> Of(Alphabet alphabet, StreamingState state, Func<int, int, bool> isLive) =>
        Group(alphabet, state.OnClass, (transition, respell) => new(
            respell(transition.Emit),
            Substitution.Of(transition.Update.Assignments
                .Where(assignment => isLive(transition.Target, assignment.Register))
                .Select(assignment => assignment with { Value = respell(assignment.Value) })),
            transition.Target));

    public static EquatableArray<RuleGroup<TwoWayTransition>> Of(Alphabet alphabet, TwoWayState state) =>
        Group(alphabet, state.OnClass, (transition, respell) => new(respell(transition.Emit), transition.Move, transition.Target));

    private static EquatableArray<RuleGroup<T>> Group<T>(
        Alphabet alphabet, EquatableArray<T?> onClass, Func<T, Func<Word, Word>, T> normalize)
        where T : class
    {
        var rules = Enumerable.Range(0, onClass.Count).Where(index => onClass[index] is not null).GroupBy(index => onClass[index]!);
        return rules
            .GroupBy(rule => normalize(rule.Key, word => OnlyCharacter(alphabet, [.. rule]) is { } text ? Respell(word, text) : word))
            .Select(group => new RuleGroup<T>([.. group.SelectMany(rule => rule).OrderBy(index => index)], group.Key))
            .ToEquatableArray();
    }

    // In UTF-8, U+FFFD also stands for ill-formed bytes, which 'it' would copy.
    private static string? OnlyCharacter(Alphabet alphabet, int[] classes) =>
        classes is [var only] && alphabet.Classes[only] is { Ranges: [var range] } && range.First == range.Last && range.First != 0xFFFD
            ? CodePoints.ToText(range.First)
            : null;

    private static Word Respell(Word word, string character) =>
        Word.Of(word.Items.Select(item => item is LiteralItem literal && literal.Text == character ? CharacterItem.It : item));
}
