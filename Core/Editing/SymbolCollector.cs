using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Editing;

/// <summary>Walks a syntax tree for its declarations, and resolves each name as the binders do. An unknown name gets no mention.</summary>
internal sealed class SymbolCollector(string text, List<Token> tokens, Budget budget)
{
    private const int LongestLabel = 60;
    private const int WorkPerName = 20;

    private readonly Extents _extents = new(tokens, budget);
    private readonly Dictionary<Symbol, LocatedText> _patterns = [];

    // A group of a named pattern is one symbol, however many rules use that.
    private readonly Dictionary<TextRange, Symbol> _groups = [];

    public List<Symbol> Symbols { get; } = [];

    public List<Mention> Mentions { get; } = [];

    public List<(TextRange Extent, StageSyntax Syntax)> Stages { get; } = [];

    public List<(TextRange Rule, List<string> Names)> GroupsOfRules { get; } = [];

    public void AddFile(DefinitionSyntax syntax) => AddBody(syntax, new(null, new(0, text.Length)));

    private void AddBody(DefinitionSyntax syntax, NameScope scope)
    {
        syntax.Lets.ForEach(let => Declare(SymbolKind.Guard, let.Name, scope));
        syntax.Patterns.ForEach(pattern => _patterns[Declare(SymbolKind.Pattern, pattern.Name, scope)] = pattern.Pattern);
        syntax.Tables.ForEach(table => Declare(SymbolKind.Table, table.Name, scope, table.File));
        syntax.Functions.ForEach(function => Declare(SymbolKind.Function, function.Name, scope, function.File));

        syntax.Lets.ForEach(let => let.Guard.ForEach(atom => Use(atom, scope, SymbolKind.Guard)));
        syntax.Patterns.ForEach(pattern => AddPattern(pattern.Pattern, scope));
        syntax.Tests.ForEach(test => List(SymbolKind.Test, test.Origin, scope));
        syntax.Requirements.ForEach(requirement => List(SymbolKind.Claim, requirement.Origin, scope));
        foreach (var claim in syntax.Claims)
        {
            List(SymbolKind.Claim, claim.Range, scope);
            Use(claim.Function, scope, SymbolKind.Function);
            _ = claim.Pattern is null ? null : AddPattern(claim.Pattern.Pattern, scope);
        }

        AddStages(syntax.Stages, scope);
        foreach (var function in syntax.Functions.Where(function => function.Body is not null))
        {
            AddBody(function.Body!, new(scope, _extents.OfBody(function.Name)));
        }
    }

    private void AddStages(List<StageSyntax> stages, NameScope scope)
    {
        // Declarations may stand alone before the first 'then'.
        var skipped = stages is [{ Kind: null, Requirements: [] }, _, ..] ? 1 : 0;
        for (var index = 0; index < stages.Count; index++)
        {
            var head = index == 0 ? new(scope.Reach.Start, 0) : stages[index].Start;
            var end = index + 1 < stages.Count ? stages[index + 1].Start.Start : scope.Reach.End;
            var extent = TextRange.Between(head.Start, Math.Max(head.End, end));
            Stages.Add((extent, stages[index]));
            if (stages.Count > 1 && index >= skipped)
            {
                var label = FormattableString.Invariant($"stage {index + 1 - skipped} {stages[index].Function?.Text}").TrimEnd();
                Symbols.Add(new(SymbolKind.Stage, label, head, extent, scope.Reach));
            }

            AddStage(stages[index], new(scope, extent));
        }
    }

    // No function lies in the scope of a stage, so none sees its states and registers.
    private void AddStage(StageSyntax stage, NameScope scope)
    {
        Use(stage.Function, scope, SymbolKind.Function);
        stage.Registers.ForEach(name => Declare(SymbolKind.Register, name, scope));
        stage.States.ForEach(state => Declare(SymbolKind.State, state.Name, scope));
        stage.Requirements.ForEach(requirement => List(SymbolKind.Claim, requirement.Origin, scope));
        stage.Replacements.ForEach(rule => AddRewriteRule(rule, scope));
        foreach (var rule in stage.States.SelectMany(state => state.Rules))
        {
            rule.Guard.ForEach(atom => Use(atom, scope, SymbolKind.Guard));
            rule.Statements.ForEach(statement => AddStatement(statement, scope));
            Use(rule.Target, scope, SymbolKind.State);
        }
    }

    private void AddStatement(StatementSyntax statement, NameScope scope)
    {
        (List<Token> Registers, IEnumerable<ItemSyntax> Items) parts = statement switch
        {
            AssignSyntax assign => (assign.Registers, assign.Values.SelectMany(value => value)),
            AppendSyntax append => ([append.Register], append.Value),
            _ => ([], ((EmitSyntax)statement).Value),
        };
        parts.Registers.ForEach(register => Use(register, scope, SymbolKind.Register));
        AddItems(parts.Items, scope);
    }

    private void AddItems(IEnumerable<ItemSyntax> items, NameScope scope)
    {
        foreach (var item in items)
        {
            Use(item.Head, scope, item.Arguments is null ? [SymbolKind.Register] : [SymbolKind.Function, SymbolKind.Table]);
            AddItems(item.Arguments ?? [], scope);
        }
    }

    private void AddRewriteRule(RewriteRule rule, NameScope scope)
    {
        List(SymbolKind.Rule, rule.Origin, scope);
        if (rule.TableName is { } table)
        {
            Note(scope.Find(table, SymbolKind.Table), Whole(rule.Pattern), isInString: false);
            return;
        }

        var groups = AddPattern(rule.Pattern, scope);
        GroupsOfRules.Add((rule.Origin, [.. groups.Keys]));
        AddTemplates(rule.Replacement);

        void AddTemplates(EquatableArray<Template> templates)
        {
            foreach (var template in templates)
            {
                if (template.Arguments.IsEmpty)
                {
                    UseGroups(PatternNames.InReplacement(template.Text), groups);
                }
                else if (template.Function == Machines.CharacterFunction.Identity)
                {
                    Note(scope.Find(template.Text.Value, SymbolKind.Function, SymbolKind.Table), Whole(template.Text), isInString: false);
                }

                AddTemplates(template.Arguments);
            }
        }
    }

    /// <summary>The names in a named pattern mean what they do where it is used, so it is gone through again for each use.</summary>
    /// <returns>Its named groups, with those of the patterns that it uses.</returns>
    private Dictionary<string, Symbol> AddPattern(LocatedText pattern, NameScope scope)
    {
        var (groups, seen, pending) = (new Dictionary<string, Symbol>(), new HashSet<Symbol>(), new Queue<LocatedText>([pattern]));
        List<(string, TextRange)> groupNames = [];
        while (pending.Count > 0)
        {
            budget.Spend(pending.Peek().Value.Length);
            foreach (var (name, range, role) in PatternNames.InPattern(pending.Dequeue()))
            {
                if (role != NameRole.Included)
                {
                    groupNames.Add((name, range));
                    _ = role == NameRole.GroupDeclared ? groups.GetOrAdd(name, _ => GroupAt(range, name, scope)) : null;
                }
                else if (scope.Find(name, SymbolKind.Pattern, SymbolKind.Table) is { } symbol)
                {
                    Note(symbol, range, isInString: true);
                    if (symbol.Kind == SymbolKind.Pattern && seen.Add(symbol))
                    {
                        pending.Enqueue(_patterns[symbol]);
                    }
                }
            }
        }

        UseGroups(groupNames, groups);
        return groups;
    }

    private Symbol GroupAt(TextRange range, string name, NameScope scope) =>
        _groups.GetOrAdd(range, _ => new(SymbolKind.Group, name, range, range, scope.Reach));

    private void UseGroups(IEnumerable<(string, TextRange)> names, Dictionary<string, Symbol> groups)
    {
        foreach (var (name, range) in names)
        {
            Note(groups.TryGetValue(name, out var group) ? group : null, range, isInString: true);
        }
    }

    private Symbol Declare(SymbolKind kind, Token name, NameScope scope, Token? file = null)
    {
        var extent = kind == SymbolKind.Register ? name.Range : _extents.OfDeclaration(name);
        var symbol = new Symbol(kind, name.Text, name.Range, extent, scope.Reach)
        {
            File = file is null ? null : (file.Literal!.Value, file.Range),
        };
        Symbols.Add(symbol);
        scope.Add(symbol);
        Note(symbol, name.Range, isInString: false);
        return symbol;
    }

    private void List(SymbolKind kind, TextRange range, NameScope scope)
    {
        var line = text[range.Start..Math.Min(range.End, Lexer.EndOfLine(text, range.Start))];
        var label = line.Length <= LongestLabel ? line : line[..(LongestLabel - (char.IsLowSurrogate(line[LongestLabel]) ? 1 : 0))] + "...";
        Symbols.Add(new(kind, label, new(range.Start, line.TakeWhile(Names.CanContinue).Count()), range, scope.Reach));
    }

    private void Use(Token? token, NameScope scope, params SymbolKind[] kinds)
    {
        if (token?.Kind == TokenKind.Name)
        {
            Note(scope.Find(token.Text, kinds), token.Range, isInString: false);
        }
    }

    private void Note(Symbol? symbol, TextRange range, bool isInString)
    {
        budget.Spend(WorkPerName);
        if (symbol is not null)
        {
            Mentions.Add(new(range, symbol, isInString));
        }
    }

    private static TextRange Whole(LocatedText located) => located.Locate(new(0, located.Value.Length));

    private sealed class NameScope(NameScope? parent, TextRange reach)
    {
        private readonly Dictionary<(SymbolKind, string), Symbol> _declared = [];

        public TextRange Reach => reach;

        public void Add(Symbol symbol) => _declared.GetOrAdd((symbol.Kind, symbol.Name), _ => symbol);

        public Symbol? Find(string name, params SymbolKind[] kinds) =>
            kinds.Select(kind => _declared.TryGetValue((kind, name), out var symbol) ? symbol : null).FirstOrDefault(own => own is not null)
            ?? parent?.Find(name, kinds);
    }
}
