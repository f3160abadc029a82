using TransducerGen.Compiler.Planning;

namespace TransducerGen.Compiler.Emit;

/// <summary>Prints one form of a transducer: what its encodings share, and then an engine for each.</summary>
/// <param name="prefix">Starts every name, to tell two forms apart.</param>
internal sealed class FormEmitter(CodeWriter code, Form form, string prefix, CancellationToken cancellation)
{
    public void Write()
    {
        var names = new FormNames(form, prefix);
        var engines = new CodeWriter();
        foreach (var encoding in new[] { UnitEncoding.Utf16, UnitEncoding.Utf8 })
        {
            engines.Gap();
            if (form.Code is null)
            {
                WriteTableEngine(engines, encoding, names);
            }
            else
            {
                new EngineEmitter(engines, new(form, form.Code, encoding, names, cancellation)).Write();
            }
        }

        WriteSharedFields(names);
        WriteRegisters(names);
        code.Gap();
        code.Append(engines);
    }

    private void WriteTableEngine(CodeWriter engines, UnitEncoding encoding, FormNames names)
    {
        using (engines.Block($"internal static class {prefix}{encoding.Name}"))
        {
            engines.Line($"internal static readonly TableEngine<{encoding.UnitType}> Instance =");
            engines.Line($"    new TableEngine<{encoding.UnitType}>({names.Rejections}, {CSharpText.Boolean(form.Run.IsOnePass)}, {names.UseClasses()}, {prefix}Tables);");
        }
    }

    private void WriteSharedFields(FormNames names)
    {
        if (form.Code is null)
        {
            WritePacked($"private const string {prefix}Tables = ", TableEncoder.Machine(form), ";");
        }

        if (names.UsesClasses)
        {
            WritePacked($"private static readonly CharacterMap {names.UseClasses()} = new CharacterMap(", TableEncoder.Alphabet(form.Run.Machine.Alphabet), ");");
        }

        var (expectations, _, domain) = form.Rejections;
        if (domain is not null)
        {
            WritePacked($"private static readonly CharacterMap {prefix}DomainClasses = new CharacterMap(", TableEncoder.Alphabet(domain.Alphabet), ");");
            WritePacked($"private static readonly Domain {prefix}AsWritten = new Domain({prefix}DomainClasses, ", TableEncoder.Domain(domain), ");");
        }

        if (!expectations.IsEmpty)
        {
            code.Gap();
            code.Line($"private static readonly Rejections {names.Rejections} = new Rejections(new[]");
            code.Line("{");
            using (code.Indent($"}}, {(domain is null ? "null" : prefix + "AsWritten")});"))
            {
                foreach (var expectation in expectations)
                {
                    code.Line(CSharpText.Literal(expectation) + ",");
                }
            }
        }
    }

    // Base64 ignores white space, so a verbatim string can spread it over lines.
    private void WritePacked(string before, string packed, string after)
    {
        const int LineLength = 120;
        code.Gap();
        code.Line(before + "@\"");
        for (var start = 0; start < packed.Length; start += LineLength)
        {
            code.Line("    " + (start + LineLength < packed.Length ? packed.Substring(start, LineLength) : $"{packed[start..]}\"{after}"));
        }
    }

    private void WriteRegisters(FormNames names)
    {
        if (form.Run.Variables.IsEmpty)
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
