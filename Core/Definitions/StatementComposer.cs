using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>
/// Composes a rule's statements, which run in order, into one output and one substitution over the registers' earlier values.
/// </summary>
internal sealed class StatementComposer(NameTable registers, IRuleNames names, FindingList findings, DefinitionLimits limits, Budget budget)
{
    // Each statement can double a value. An item is charged for the copies that later stages keep of it.
    private const int WorkPerItem = 16;

    private readonly Dictionary<int, List<Item>> _values = [];

    /// <summary>The registers that some rule has read after assigning them.</summary>
    public HashSet<int> Temporaries { get; } = [];

    public (Word Emit, Substitution Update) Compose(List<StatementSyntax> statements)
    {
        _values.Clear();
        var emitted = new List<Item>();
        foreach (var statement in statements)
        {
            switch (statement)
            {
                case EmitSyntax emit:
                    emitted.AddRange(Evaluate(emit.Value));
                    break;
                case AppendSyntax append:
                    Append(append);
                    break;
                case AssignSyntax assign:
                    Assign(assign);
                    break;
            }
        }

        return (Word.Of(emitted), Substitution.Of(_values.Select(value => new Assignment(value.Key, Word.Of(value.Value)))));
    }

    private void Append(AppendSyntax append)
    {
        var suffix = Evaluate(append.Value);
        if (registers.Resolve(append.Register, orKeyword: false) is { } register)
        {
            (_values[register] = ValueOf(register)).AddRange(suffix);
        }
    }

    private void Assign(AssignSyntax assign)
    {
        var values = assign.Values.ConvertAll(Evaluate);
        var assigned = new HashSet<int>();
        foreach (var (name, value) in assign.Registers.Zip(values, (name, value) => (name, value)))
        {
            if (registers.Resolve(name, orKeyword: false) is not { } register)
            {
                continue;
            }

            _values[register] = value;
            if (!assigned.Add(register))
            {
                var message = $"Register {name.Describe()} is assigned twice in one statement. Keep one of the values.";
                findings.Add(new(FindingKind.Name, name.Range, message));
            }
        }
    }

    private List<Item> ValueOf(int register) => _values.TryGetValue(register, out var value) ? value : [new RegisterItem(register)];

    private List<Item> Read(int register)
    {
        if (_values.ContainsKey(register))
        {
            Temporaries.Add(register);
        }

        return ValueOf(register);
    }

    private List<Item> Evaluate(List<ItemSyntax> value)
    {
        var items = new List<Item>();
        foreach (var item in value.SelectMany(Evaluate))
        {
            budget.Spend(WorkPerItem + (item is LiteralItem literal ? literal.Text.Length : 0));
            items.Add(item);
        }

        return items;
    }

    private List<Item> Evaluate(ItemSyntax item) => item.Head.Kind switch
    {
        TokenKind.Name when item.Arguments is not null => Call(item),
        TokenKind.Name => registers.Resolve(item.Head) is { } register ? Read(register) : [],
        TokenKind.Keyword => Function(item),
        _ => item.Head.Literal!.Value is { Length: > 0 } text ? [new LiteralItem(text)] : [],
    };

    private List<Item> Function(ItemSyntax call)
    {
        if (call.Digits > limits.Digits)
        {
            findings.Add(DefinitionLimits.Passed(call.Range, "The padding", limits.Digits, "digits"));
            return [];
        }

        var function = Keywords.FunctionOf(call.Head);
        return call.Arguments is null
            ? [.. CharacterItem.Padded(function, call.Digits)]
            : [new CallItem(new MappingCallee(function, call.Digits), Word.Of(Evaluate(call.Arguments)))];
    }

    private List<Item> Call(ItemSyntax call)
    {
        var argument = Word.Of(Evaluate(call.Arguments!));
        if (names.CalleeNamed(call.Head.Text, call.Head.Range) is { } callee)
        {
            return [new CallItem(callee, argument)];
        }

        findings.Add(names.Unknown(call.Head.Text, NameUse.FunctionOrTable, call.Head.Range));
        return [];
    }
}
