def rows = new File(basedir, 'target/site/jacoco/jacoco.csv').readLines()*.split(',')
def coverage = [rows[0], rows[1]].transpose().collectEntries { it }
assert coverage.CLASS == 'Postage'
assert coverage.BRANCH_COVERED == '6'
assert coverage.BRANCH_MISSED == '0'
assert coverage.INSTRUCTION_MISSED == '0'

def mutants = new File(basedir, 'target/pit-reports/mutations.csv').readLines()
assert mutants.size() >= 5
assert mutants.every { it.contains(',KILLED,') }
