using System.Globalization;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>
/// Turns a draft into a machine. Each state gives out names to its holders in the order of its threads, and a name is a register,
/// so a loop that keeps its threads moves no text. A register that a state does not use is empty there.
/// </summary>
internal sealed class RegisterAllocator(DraftMachine draft, Nfa nfa, IReadOnlyList<ParsedRule> rules)
{
    private readonly Numbering<string> _names = new();

    /// <param name="origin">Where findings about the machine are to point.</param>
    public StreamingMachine Build(TextRange origin)
    {
        var use = new HolderUse(draft);
        var registersOf = draft.States.Select((state, index) => Allocate(state.Configuration, use.UsedIn(index))).ToList();
        var states = draft.States.Select((state, index) =>
        {
            var transitions = state.Transitions
                .Select(transition => Translate(transition, registersOf[index], registersOf[transition.Target], origin))
                .ToList();
            return new StreamingState(
                "",
                [.. state.TransitionOfClass.Select(number => transitions[number])],
                new(Translate(state.AtEnd, registersOf[index]), origin),
                origin);
        });
        return new(nfa.Alphabet, [.. _names.Values.Select(name => new Register(name))], [.. states]);
    }

    private static StreamingTransition Translate(
        DraftTransition transition, Dictionary<int, int> before, Dictionary<int, int> after, TextRange origin)
    {
        var values = before.Values.ToDictionary(register => register, _ => Word.Empty);
        foreach (var (holder, value) in transition.Assignments)
        {
            if (after.TryGetValue(holder, out var register))
            {
                var text = Translate(value, before);
                if (values.ContainsKey(register))
                {
                    values[register] = text;
                }
                else if (!text.IsEmpty)
                {
                    values.Add(register, text);
                }
            }
        }

        var update = Substitution.Of(values.Select(pair => new Assignment(pair.Key, pair.Value)));
        return new(Translate(transition.Emit, before), update, transition.Target, origin);
    }

    private static Word Translate(Word word, Dictionary<int, int> registers)
    {
        return word.Items is [RegisterItem only] ? ValueOf(only.Register) : word.Substitute(ValueOf);

        Word ValueOf(int holder) => registers.TryGetValue(holder, out var register) ? Word.OfRegister(register) : Word.Empty;
    }

    private Dictionary<int, int> Allocate(Configuration state, IEnumerable<int> holders)
    {
        var registers = new Dictionary<int, int>();
        var names = new UniqueNames([]);
        var pending = 0;
        var ordered = holders.OrderBy(number =>
            draft.Holders[number] is var (threads, slot) ? (threads.First, -threads.Last, slot) : default);
        foreach (var number in ordered)
        {
            var holder = draft.Holders[number];
            var stem = holder.Slot == Holder.Output
                ? "Pending" + Digits(++pending)
                : NameOf(rules[nfa.RuleOf(state.Threads[holder.Threads.First].Node)], holder.Slot);
            registers[number] = _names.NumberOf(names.Take(stem));
        }

        return registers;
    }

    // A capital keeps a group's name apart from the keywords of C# and of the definition language.
    private static string NameOf(ParsedRule rule, int slot)
    {
        var (group, function) = rule.Slots[slot];
        var name = group == 0 ? "Match"
            : rule.Groups.NameOf(group) is { } written && char.IsLetter(written[0]) && written.All(c => c < 0x80)
                ? char.ToUpperInvariant(written[0]) + written[1..]
            : "Group" + Digits(group);
        return function == CharacterFunction.Identity ? name : name + function;
    }

    private static string Digits(int number) => number.ToString(CultureInfo.InvariantCulture);
}
