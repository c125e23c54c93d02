import logs, job
job.run()
