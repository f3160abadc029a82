using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>
/// The guards, patterns, tables and functions of one definition or function, which sees those of the ones round it too.
/// A name with a fault in its declaration stands for something harmless, so that one fault gives one error.
/// </summary>
internal sealed class Scope : IRuleNames
{
    public static readonly Callee[] Decoders = [NumberCallee.FromHex, NumberCallee.FromDec, Utf8Callee.FromUtf8];

    private readonly DefinitionSyntax _syntax;
    private readonly Scope? _parent;
    private readonly Dictionary<string, LocatedText> _patterns = [];
    private readonly Dictionary<string, Table> _tables = [];
    private readonly Dictionary<string, FunctionSyntax> _declared = [];

    // Null after a fault. A function that is open and has no entry is being bound.
    private readonly Dictionary<string, Function?> _functions = [];
    private readonly HashSet<string> _open = [];
    private GuardBinder? _guards;

    public Scope(DefinitionSyntax syntax, Scope? parent, DefinitionText text, DefinitionReader reader)
    {
        (_syntax, _parent, Text, Reader) = (syntax, parent, text, reader);
        foreach (var table in syntax.Tables.Where(table => IsNew(table.Name, _tables.ContainsKey)))
        {
            _tables[table.Name.Text] = table.File is null
                ? TableReader.InPlace(table, Findings, reader.Budget)
                : reader.ReadTable(table, text);
        }

        foreach (var pattern in syntax.Patterns.Where(pattern => IsNew(pattern.Name, _patterns.ContainsKey)))
        {
            _patterns[pattern.Name.Text] = pattern.Pattern;
        }

        foreach (var function in syntax.Functions.Where(function => IsNew(function.Name, _declared.ContainsKey)))
        {
            _declared[function.Name.Text] = function;
        }
    }

    public DefinitionText Text { get; }

    public DefinitionReader Reader { get; }

    public FindingList Findings => Text.Findings;

    public HashSet<string> DoubtfulNames => _syntax.DoubtfulNames;

    public GuardBinder Guards => _guards ??= new(_syntax, _parent?.Guards, PatternNamed, Findings, Reader.Budget);

    private IEnumerable<Scope> Outwards => _parent is null ? [this] : _parent.Outwards.Prepend(this);

    /// <summary>Null if there is a fault.</summary>
    public Definition? Bind()
    {
        _ = _syntax.Lets.Count > 0 ? Guards : null;
        var functions = _declared.Values.Select(function => Bind(function, function.Name.Range)).OfType<Function>().ToEquatableArray();
        var definition = new StageBinder(this).Bind(_syntax.Stages);
        var claims = ClaimBinder.Bind(_syntax.Claims, this);
        return definition is null ? null : definition with
        {
            Requirements = [.. definition.Requirements, .. _syntax.Requirements],
            Tests = [.. _syntax.Tests],
            Claims = claims,
            Functions = functions,
        };
    }

    public LocatedText? PatternNamed(string name) =>
        _patterns.TryGetValue(name, out var pattern) ? pattern : _tables.ContainsKey(name) ? null : _parent?.PatternNamed(name);

    public Table? TableNamed(string name) =>
        _tables.TryGetValue(name, out var table)
            ? table
            : _parent?.TableNamed(name) ?? (DoubtfulNames.Contains(name) ? new(name, []) : null);

    public Callee? CalleeNamed(string name, TextRange use) =>
        _declared.TryGetValue(name, out var function) ? Bind(function, use) ?? (Callee)new Table(name, [])
        : _tables.TryGetValue(name, out var table) ? table
        : _parent?.CalleeNamed(name, use) ?? Array.Find(Decoders, decoder => decoder.Name == name) ?? TableNamed(name);

    /// <summary>Null, with a finding here or at its declaration, if there is no sound function of that name.</summary>
    public Function? FunctionNamed(Token name)
    {
        if (Outwards.FirstOrDefault(scope => scope._declared.ContainsKey(name.Text)) is { } owner)
        {
            return owner.Bind(owner._declared[name.Text], name.Range);
        }

        if (!DoubtfulNames.Contains(name.Text))
        {
            Findings.Add(Unknown(name.Text, NameUse.Function, name.Range));
        }

        return null;
    }

    public Finding Unknown(string name, NameUse wanted, TextRange range)
    {
        var (patterns, tables) = (Outwards.SelectMany(scope => scope._patterns.Keys), Outwards.SelectMany(scope => scope._tables.Keys));
        var functions = Outwards.SelectMany(scope => scope._declared.Keys);
        var (noun, candidates, keyword) = wanted switch
        {
            NameUse.PatternOrTable => ("pattern or table", patterns.Concat(tables), "'let' or 'table'"),
            NameUse.Table => ("table", tables, "'table'"),
            NameUse.Function => ("function", functions, "'function'"),
            _ => (
                "function or table",
                [.. functions, .. tables, .. Keywords.Functions, .. Decoders.Select(decoder => decoder.Name)],
                "'function' or 'table'"),
        };
        var otherUse = patterns.Contains(name) ? $"That is a pattern, which a rule uses as \"(?&{name})\"."
            : tables.Contains(name) ? $"That is a table, which a stage uses as 'replace {name}'."
            : functions.Contains(name) ? $"That is a function, which is a stage after 'then', or is called as {name}(\"$0\")."
            : null;
        var nearest = otherUse is null ? EditDistance.Nearest(name, candidates, Reader.Budget) : null;
        nearest = nearest is not null && EditDistance.Between(name, nearest) <= Math.Max(name.Length, nearest.Length) / 2 ? nearest : null;
        var advice = otherUse ?? (nearest is null ? $"Declare it with {keyword}." : $"Did you mean {Names.Quote(nearest)}?");
        advice += nearest is not null && Keywords.Contains(nearest) && EditDistance.Between(name, nearest) == 0
            ? " Keywords are lower case."
            : "";
        return new(FindingKind.Name, range, $"There is no {noun} named {Names.Quote(name)}. {advice}", nearest);
    }

    private bool IsNew(Token name, Func<string, bool> isTaken)
    {
        var isNew = !isTaken(name.Text) && !_tables.ContainsKey(name.Text);
        if (!isNew)
        {
            Findings.Add(new(FindingKind.Name, name.Range, $"{name.Describe()} is declared twice. Rename or remove one of the two."));
        }

        return isNew;
    }

    private Function? Bind(FunctionSyntax syntax, TextRange use)
    {
        var name = syntax.Name.Text;
        if (_functions.TryGetValue(name, out var function))
        {
            return function;
        }

        if (!_open.Add(name))
        {
            Findings.Add(new(
                FindingKind.Name,
                use,
                $"The function {syntax.Name.Describe()} is defined in terms of itself, which a transducer cannot be."));
            return null;
        }

        if (++Reader.Depth > TokenCursor.MaxNesting)
        {
            Findings.Add(new(FindingKind.Limit, use, StageBinder.TooDeep));
        }
        else if (syntax.Body is null)
        {
            function = Reader.ReadFunction(syntax, Text);
        }
        else if (new Scope(syntax.Body, this, Text, Reader).Bind() is { } body)
        {
            function = new(name, body, Text.Path);
        }

        Reader.Depth--;
        return _functions[name] = function;
    }
}
