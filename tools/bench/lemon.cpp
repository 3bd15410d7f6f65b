// LEMON's Kruskal on a counted edge list of whole weights. Prints the tree as u, v and weight.
#include <cstdio>
#include <lemon/kruskal.h>
#include <lemon/smart_graph.h>
#include <vector>

int main(int, char **argv) {
  FILE *input = fopen(argv[1], "rb");
  auto next = [&] {
    int byte;
    long value = 0;
    do byte = getc_unlocked(input);
    while (byte != EOF && byte < '0');
    for (; byte >= '0'; byte = getc_unlocked(input)) value = value * 10 + byte - '0';
    return value;
  };
  long n = next(), m = next();
  lemon::SmartGraph graph;
  graph.reserveNode(n + 1), graph.reserveEdge(m);
  for (long i = 0; i <= n; i++) graph.addNode();
  std::vector<long> weights(m);
  for (long &weight : weights) {
    long u = next(), v = next();
    graph.addEdge(graph.nodeFromId(u), graph.nodeFromId(v));
    weight = next();
  }
  lemon::SmartGraph::EdgeMap<long> cost(graph);
  for (long i = 0; i < m; i++) cost[graph.edgeFromId(i)] = weights[i];
  std::vector<lemon::SmartGraph::Edge> tree;
  lemon::kruskal(graph, cost, std::back_inserter(tree));
  for (auto e : tree) printf("%d\t%d\t%ld\n", graph.id(graph.u(e)), graph.id(graph.v(e)), cost[e]);
}
