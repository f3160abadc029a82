using TransducerGen.Core.Definitions;
using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Emit;

/// <summary>Spells what a call applies, as the runtime's Callee.</summary>
/// <param name="constants">Gets the fields for tables.</param>
/// <param name="instanceOf">Gives the expression for a function's transducer.</param>
internal sealed class CalleeText(RuleConstants constants, Func<Function, string> instanceOf)
{
    private readonly Dictionary<Table, string> _tables = [];

    public string Of(Callee callee) => callee switch
    {
        Function function => $"Callee.Function({CSharpText.Literal(function.Name)}, {instanceOf(function)})",
        Table table => _tables.TryGetValue(table, out var name) ? name : _tables[table] = Declare(table),
        MappingCallee mapping => $"Callee.Mapped(Mapping.{mapping.Item.Function}, {mapping.Item.Digits})",
        NumberCallee number => number.Radix == 16 ? "Callee.FromHex" : "Callee.FromDec",
        RejectingCallee rejecting => $"Callee.Rejecting({CSharpText.Literal(rejecting.Message)})",
        _ => "Callee.FromUtf8",
    };

    private string Declare(Table table)
    {
        var keys = constants.WordList(RulePacking.KeysOf(table));
        var values = constants.Pack("PackedValues", RulePacking.ValuesOf(table));
        var meaning = $"The values of these keys: {table.Entries.Count} in all.";
        return constants.Declare("Callee", "Table_" + table.Name, meaning, [$"Callee.Table({keys}, {values})"]);
    }
}
