using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Core.Patterns;

/// <summary>Joins the templates of one rule into a word. A fault is added to <paramref name="findings"/>.</summary>
internal sealed class ReplacementBuilder(
    GroupTable groups, bool isEcmaScript, bool codeUnits, IRuleNames? names, List<Finding> findings, Budget budget)
{
    private readonly Numbering<Slot> _slots = new();

    public IReadOnlyList<Slot> Slots => _slots.Values;

    public bool HasFailed { get; private set; }

    public Word Build(EquatableArray<Template> templates) =>
        Word.Of(templates.SelectMany(template => template.Arguments.IsEmpty ? Plain(template) : Call(template)));

    /// <summary>What an evaluator can read: the match, and then each group in the order of their numbers.</summary>
    public Word EveryGroup(TextRange origin)
    {
        if (groups.Numbers.Count() - 1 > RuleSet.MostNotedGroups)
        {
            var message = FormattableString.Invariant(
                $"An evaluator can be given at most {RuleSet.MostNotedGroups} groups, a fixed limit. ");
            Fail(new(FindingKind.Limit, origin, message + "Write (?:...) for those that it does not read."));
        }

        return Word.Of(groups.Numbers.Select(group => (Item)new RegisterItem(_slots.NumberOf(new(group, CharacterFunction.Identity)))));
    }

    /// <summary>The replacement of <c>replace Name</c>.</summary>
    public Word LookUp(Table table, TextRange origin)
    {
        if (table.IgnoresCase && table.FindClash() is var (first, second))
        {
            var message = $"The keys '{first}' and '{second}' of '{table.Name}' differ only in case, and have different values. "
                + "Remove 'ignorecase', or one of the keys.";
            Fail(new(FindingKind.Name, origin, message));
        }

        return Word.Of(new CallItem(table, Word.OfRegister(_slots.NumberOf(new(0, CharacterFunction.Identity)))));
    }

    private List<Item> Call(Template call)
    {
        var range = call.Text.Locate(new(0, call.Text.Value.Length));
        var callee = call.Function == CharacterFunction.Identity
            ? names!.CalleeNamed(call.Text.Value, range)
            : new MappingCallee(call.Function, call.Digits);
        return callee is null
            ? Fail(names!.Unknown(call.Text.Value, NameUse.FunctionOrTable, range))
            : [new CallItem(callee, Build(call.Arguments))];
    }

    private List<Item> Plain(Template template)
    {
        try
        {
            var items = new List<Item>();
            foreach (var (text, group) in ReplacementParser.Parse(template.Text.Value, groups, isEcmaScript, warning =>
                findings.Add(Located(warning)), budget))
            {
                items.Add(new LiteralItem(template.Function == CharacterFunction.Identity ? text : Mapped(text, template)));
                if (group is not null)
                {
                    items.Add(new RegisterItem(_slots.NumberOf(new(group.Value, template.Function) { Digits = template.Digits })));
                }
            }

            return items;
        }
        catch (PatternException exception)
        {
            return Fail(Located(exception.Finding));
        }

        Finding Located(Finding finding) => finding with { Range = template.Text.Locate(finding.Range) };
    }

    private string Mapped(string text, Template template)
    {
        budget.Spend((long)text.Length * template.Digits);
        var tape = InterpreterTape.OfUtf16(text, codeUnits);
        return string.Concat(Enumerable.Range(0, tape.Count).Select(index => tape.Apply(new(template.Function, template.Digits), index)));
    }

    private List<Item> Fail(Finding finding)
    {
        HasFailed = true;
        findings.Add(finding);
        return [];
    }
}
