using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Syntax;

/// <summary>One rule of a state, in the words of the language.</summary>
/// <param name="Move">Empty for the default.</param>
/// <param name="Target">A state, <see cref="Accept"/> or <see cref="Reject"/>.</param>
public sealed record SpeltRule(string Guard, EquatableArray<string> Statements, string Move, int Target)
{
    public const int Accept = TwoWayTransition.Accept;
    public const int Reject = -2;

    /// <summary>The string after <c>reject</c>, with its quotes.</summary>
    public string? Message { get; init; }
}

/// <summary>Turns a machine's table back into rules, under names that are valid and distinct.</summary>
public sealed class RuleSpelling
{
    private const string RejectRule = " -> reject";

    private static readonly SpeltRule Rejection = new("", [], "", SpeltRule.Reject);
    private static readonly SpeltRule ImpliedAtBegin = new("", [], "", 0);

    private readonly Machine _machine;
    private readonly ILookup<int, Refusal> _refusals;
    private readonly Dictionary<EquatableArray<int>, string> _guards = [];

    public RuleSpelling(Machine machine)
    {
        (_machine, _refusals) = (machine, machine.Refusals.ToLookup(refusal => refusal.State));
        var streaming = machine as StreamingMachine;
        StateNames = Distinct(
            streaming?.States.Select(state => state.Name) ?? ((TwoWayMachine)machine).States.Select(state => state.Name), "S");
        Registers = Distinct(streaming?.Registers.Select(register => register.Name) ?? [], "R")
            .Select(name => new Register(name))
            .ToEquatableArray();
    }

    public EquatableArray<string> StateNames { get; }

    public EquatableArray<Register> Registers { get; }

    /// <summary>In order: the first whose guard takes a symbol fires.</summary>
    public IEnumerable<SpeltRule> RulesOf(int state)
    {
        var refusals = _refusals[state].ToList();
        var refusesBegin = refusals.Exists(refusal => refusal.AtBegin);
        return refusals.Select(RuleOf).Concat(RulesWithoutMessages(state).Where(rule => !(refusesBegin && rule.Guard == "begin")));
    }

    private static SpeltRule RuleOf(Refusal refusal)
    {
        string?[] atoms =
            [refusal.AtBegin ? "begin" : null, refusal.Characters.IsEmpty ? null : SourceSpelling.OfSet(refusal.Characters),
                refusal.AtEnd ? "end" : null];
        return Rejection with { Guard = string.Join(" | ", atoms.OfType<string>()), Message = SourceSpelling.OfString(refusal.Message) };
    }

    private IEnumerable<SpeltRule> RulesWithoutMessages(int state)
    {
        if (_machine is StreamingMachine streaming)
        {
            var atEnd = streaming.States[state].AtEnd is { } final
                ? new("", Statements(final.Emit, Substitution.Identity), "", SpeltRule.Accept)
                : Rejection;
            return OnCharacters(streaming.States[state].OnClass, ActionOf).Concat(OnMarker("end", atEnd, Rejection));
        }

        var row = ((TwoWayMachine)_machine).States[state];
        return OnMarker("begin", ActionOf(row.AtBegin), state == 0 ? ImpliedAtBegin : Rejection)
            .Concat(OnCharacters(row.OnClass, ActionOf))
            .Concat(OnMarker("end", ActionOf(row.AtEnd), Rejection));
    }

    private static IEnumerable<SpeltRule> OnMarker(string marker, SpeltRule action, SpeltRule implied) =>
        action == implied ? [] : [action with { Guard = marker }];

    // The guard that is longest to spell comes last, as 'any', or is left out if it rejects.
    private IEnumerable<SpeltRule> OnCharacters<TTransition>(EquatableArray<TTransition?> onClass, Func<TTransition?, SpeltRule> actionOf)
        where TTransition : class
    {
        var rules = Enumerable.Range(0, onClass.Count)
            .GroupBy(index => onClass[index], SameInstance<TTransition?>.Comparer)
            .GroupBy(
                classes => actionOf(classes.Key),
                (action, groups) => action with { Guard = GuardOf(groups.SelectMany(classes => classes)) })
            .ToList();
        var rest = rules.OrderByDescending(rule => rule.Guard.Length + (rule.Target == SpeltRule.Reject ? RejectRule.Length : 0)).First();
        rules.Remove(rest);
        return rest.Target == SpeltRule.Reject ? rules : rules.Append(rest with { Guard = "any" });
    }

    private string GuardOf(IEnumerable<int> classes)
    {
        var key = classes.OrderBy(index => index).ToEquatableArray();
        return _guards.TryGetValue(key, out var guard) ? guard : _guards[key] = SourceSpelling.OfSet(_machine.Alphabet.UnionOf(key));
    }

    private SpeltRule ActionOf(StreamingTransition? transition) =>
        transition is null ? Rejection : new("", Statements(transition.Emit, transition.Update), "", transition.Target);

    private SpeltRule ActionOf(TwoWayTransition? transition) => transition is null ? Rejection : new(
        "",
        Statements(transition.Emit, Substitution.Identity),
        transition.Accepts ? "" : transition.Move switch { Move.Left => "left", Move.Stay => "stay", _ => "" },
        transition.Target);

    // Statements run in order, so whatever reads another register comes before that register changes.
    private EquatableArray<string> Statements(Word emit, Substitution update)
    {
        List<string> statements = emit.IsEmpty ? [] : [$"emit {SourceSpelling.OfWord(emit, Registers)}"];
        var readsOthers = update.Assignments.ToLookup(assignment => assignment.Value.Registers.Any(read => read != assignment.Register));
        if (readsOthers[true].ToList() is { Count: > 0 } atOnce)
        {
            statements.Add(Assign(atOnce));
        }

        statements.AddRange(readsOthers[false].Select(assignment => Assign([assignment])));
        return statements.ToEquatableArray();
    }

    private string Assign(List<Assignment> assignments) =>
        assignments is [{ Value.Items: [RegisterItem first, _, ..] } only] && first.Register == only.Register
            ? $"{Registers[only.Register].Name} += {SourceSpelling.OfItems(only.Value.Items.Skip(1), Registers)}"
            : string.Join(", ", assignments.Select(assignment => Registers[assignment.Register].Name))
                + " = " + string.Join(", ", assignments.Select(assignment => SourceSpelling.OfWord(assignment.Value, Registers)));

    private static EquatableArray<string> Distinct(IEnumerable<string> names, string prefix) =>
        names.Select(name => string.Concat(name.Select(c => Names.CanContinue(c) ? c : '_')))
            .Select(stem => stem.Length == 0 || !Names.CanStart(stem[0]) ? prefix + stem : Keywords.Contains(stem) ? stem + "_" : stem)
            .Select(new UniqueNames([]).Take)
            .ToEquatableArray();
}
