using TransducerGen.Compiler.Planning;

namespace TransducerGen.Compiler.Emit;

/// <summary>Prints one form of a transducer: its tables and messages, and then its engine.</summary>
/// <param name="prefix">Starts every name, to tell two forms apart.</param>
internal sealed class FormEmitter(CodeWriter code, Form form, string prefix, CancellationToken cancellation)
{
    public void Write()
    {
        var names = new FormNames(form, prefix);
        var engine = new CodeWriter();
        if (form.Code is null)
        {
            WriteTableEngine(engine, names);
        }
        else
        {
            new EngineEmitter(engine, new(form, form.Code, names, cancellation)).Write();
        }

        WriteSharedFields(names);
        WriteRegisters(names);
        code.Gap();
        code.Append(engine);
    }

    private void WriteTableEngine(CodeWriter engine, FormNames names)
    {
        using (engine.Block($"internal static class {names.EngineClass}<TUnit>"))
        {
            var isOnePass = CSharpText.Boolean(form.Run.IsOnePass);
            engine.Line("internal static readonly TableMachine<TUnit> Instance =");
            engine.Line($"    new TableMachine<TUnit>({names.Rejections}, isOnePass: {isOnePass}, {names.UseClasses()}, {prefix}Tables);");
        }
    }

    private void WriteSharedFields(FormNames names)
    {
        if (form.Code is null)
        {
            WritePacked($"private const string {prefix}Tables = ", MachineTables.Of(form), ";");
        }

        if (names.UsesClasses)
        {
            WritePacked($"private static readonly CharacterMap {names.UseClasses()} = new CharacterMap(",
                MachineTables.Alphabet(form.Run.Machine.Alphabet), ");");
        }

        RejectionEmitter.Write(code, form.Rejections, names.Rejections, prefix);
    }

    private void WritePacked(string before, string packed, string after)
    {
        code.Gap();
        foreach (var line in NumberPacker.Lines(before, packed, after))
        {
            code.Line(line);
        }
    }

    private void WriteRegisters(FormNames names)
    {
        if (form.Run.Variables.IsEmpty || form.Code is null)
        {
            return;
        }

        code.Gap();
        code.Line("/// <summary>Offsets in the input, and counts of repeats, that stand for the text of registers.</summary>");
        using (code.Block($"internal struct {names.RegistersType}"))
        {
            for (var index = 0; index < form.Run.Variables.Count; index++)
            {
                code.Line($"public {(form.Run.Variables[index].IsCount ? "long" : "int")} {names.Variables[index]};");
            }
        }
    }
}
